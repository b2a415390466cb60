// A large collection that has been changed: a head, with a root (nodes.h) and a few pending edits.
//
// A new value is mostly made while the state or an undo record still holds the old one, which dies
// soon after. So a change to a shared tree only copies its head, and notes the edit there. By the
// next change the head is often the root's only owner, and its edits are applied in place. If it is
// not, they are applied by copying paths once they are too many. Readers look through the edits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "runtime/values/nodes.h"

namespace asmc::rt {

/// A tree that shrinks to this size is flat again.
inline constexpr std::size_t kSmallestTree = kLargestFlat / 2;

struct Tree : Block {
  static constexpr std::size_t kMostEdits = 8;

  Value& root() { return reinterpret_cast<Value&>(root_word); }
  const Value& root() const { return borrow(root_word); }

  Word root_word;
  // Oldest first. An index counts with the earlier edits made.
  Word edited_items[kMostEdits];
  std::uint32_t edited_indexes[kMostEdits];
  Edit edits[kMostEdits];
  std::uint32_t edit_count;
  /// How often an item has been read by its index since the last change.
  std::uint32_t reads;
};

inline Tree& tree_of(const Value& value) { return static_cast<Tree&>(block_of(value)); }

// Reading. These take flat collections too.

/// The same items, in a flat block.
Value flattened(Value collection);
/// Some of the items, in a flat block.
Value copy_items(const Block& collection, std::size_t begin, std::size_t end);
/// For how many items, from an index in each, two collections have the same words. It passes over
/// the nodes that they share.
std::size_t common_run(const Block& left, std::size_t left_index, const Block& right,
                       std::size_t right_index);
/// Another head over the same nodes.
Value copy_head(const Tree& tree);

// Changing.

/// For a tree, or a large flat collection. To erase from a sorted one, the item must be given.
Value edit_tree(Value collection, Edit edit, std::size_t index, Value item);
Value slice_tree(Value tree, std::size_t begin, std::size_t end);
/// For any two lists that have items, and more than `kSmallestTree` together.
Value join_trees(const Value& left, const Value& right);

// These take any collection, and make a tree if it is large.

inline bool is_edited_flat(const Value& collection) {
  return block_of(collection).is_flat() && block_of(collection).size <= kLargestFlat;
}
inline Value inserted(Value collection, std::size_t index, Value item) {
  if (!is_edited_flat(collection)) {
    return edit_tree(std::move(collection), Edit::Insert, index, std::move(item));
  }
  insert_at(collection, index, std::move(item));
  return collection;
}
inline Value replaced(Value collection, std::size_t index, Value item) {
  if (!is_edited_flat(collection)) {
    return edit_tree(std::move(collection), Edit::Replace, index, std::move(item));
  }
  replace_at(collection, index, std::move(item));
  return collection;
}
inline Value erased(Value collection, std::size_t index, const Value& item) {
  if (!is_edited_flat(collection))
    return edit_tree(std::move(collection), Edit::Erase, index, item);
  erase_at(collection, index);
  return collection;
}

}  // namespace asmc::rt
