// The nodes of a tree: a B-tree whose branches know their sizes, so that items have indexes.
//
// A leaf is a bit leaf or any flat block, even a huge one, so a flat collection is a tree already.
// A change halves such a leaf into windows until the part that it touches is small. Nodes are
// counted like any object: one that is shared is copied, and one that is not is changed in place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/values/bit_leaf.h"
#include "runtime/values/block.h"

namespace asmc::rt {

/// The most items that a change leaves in a flat leaf.
inline constexpr std::size_t kLeafSize = 64;

struct Branch : Block {
  static constexpr std::size_t kFanOut = 32;

  /// The children must all have one height.
  static Value make(Kind kind, std::span<const Value> children);

  /// The child that has the item at an index, or the last one for the index after all.
  std::size_t child_at(std::size_t index) const {
    // The unused ends are larger than any index. A count over all is vectorised.
    std::uint32_t passed = 0;
    for (const std::int32_t end : ends) passed += end <= static_cast<std::int32_t>(index) ? 1 : 0;
    return std::min(passed, width - 1);
  }
  std::size_t start_of(std::size_t child) const {
    return child == 0 ? 0 : static_cast<std::size_t>(ends[child - 1]);
  }
  Value& child(std::size_t index) { return reinterpret_cast<Value&>(children[index]); }
  const Value& child(std::size_t index) const { return borrow(children[index]); }
  /// Undef, or what member_index.h describes.
  Value& index() { return reinterpret_cast<Value&>(index_word); }

  /// Puts nodes in the place of `count` children, which have as many items.
  void splice(std::size_t first, std::size_t count, std::span<const Value> nodes);
  /// After an item has been added to a child, or removed, or replaced.
  void note_growth(std::size_t child, std::int32_t growth);
  void note_key(std::size_t child);

  Word index_word;
  Word children[kFanOut];
  /// That of each child's first item. They count no references.
  Word keys[kFanOut];
  /// How many items each child has, with all before it.
  std::int32_t ends[kFanOut];
  std::uint32_t width;
  std::uint32_t height;
  /// How often it has been searched as a root, without an index.
  std::uint32_t searches = 0;
};

inline std::uint32_t height_of(const Block& node) {
  return node.form == Form::Branch ? static_cast<const Branch&>(node).height : 0;
}

/// Each has the number of items that it adds.
enum class Edit : std::int8_t { Erase = -1, Replace = 0, Insert = 1 };

// The kind is that of the collection, which its nodes may not have.

/// If memory runs out, the root still has the items that it had.
void edit_nodes(Kind kind, Value& root, Edit edit, std::size_t index, const Value& item);
/// A node of the same height with some of the items, of which there must be one.
Value slice_node(Kind kind, const Value& node, std::size_t begin, std::size_t end);
Value join_nodes(Kind kind, const Value& left, const Value& right);

/// Whether a node is no more than a quarter full.
bool is_thin(const Block& node);
/// Whether one of two neighbours is thin, and one node can hold what both do.
bool should_merge(const Block& left, const Block& right);
Value merge_nodes(Kind kind, const Block& left, const Block& right);
/// Replaces a root that has only one child by that child, again and again.
void lower_root(Value& root);

}  // namespace asmc::rt
