// How the values that hold items are laid out in memory. A collection is made flat, and stays so
// until it is both large and changed; then it becomes a tree (tree.h), whose leaves are flat
// blocks.
#pragma once

#include <asmc/records.h>
#include <asmc/value.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <span>

#include "runtime/values/allocation.h"
#include "runtime/values/block_pool.h"

namespace asmc::rt {

/// A change never copies more items than this, but for a list whose growth pays for it.
inline constexpr std::size_t kLargestFlat = 128;
/// More than any collection has.
inline constexpr std::size_t kSizeLimit = (std::size_t{1} << 29U) - 1;

enum class Form : std::uint8_t {
  Inline,  ///< The items are in the slots that follow the header.
  Window,  ///< The items are part of those of another block, which the only slot refers to.
  Pool,    ///< Inline, but seen only through windows, so it may grow while they are held.
  Tree,    ///< The head of a tree. The forms from here on are not flat.
  Branch,  ///< This and the next occur only within a tree.
  Bits,
};

/// The header of an allocation that goes on with `capacity()` slots.
struct Block : ItemsObject {
  std::uint32_t slot_pairs : 28;
  Form form : 3;
  /// Whether a list has copied these items to have room to grow.
  bool was_outgrown : 1;

  std::size_t capacity() const { return std::size_t{slot_pairs} * 2; }
  bool is_flat() const { return items != nullptr; }

  Word* slots() { return reinterpret_cast<Word*>(this + 1); }
  Word* begin() const { return reinterpret_cast<Word*>(items); }
  Word* end() const { return begin() + size; }
  std::span<const Word> words() const { return {begin(), size}; }
  void set_items(Word* first, std::size_t count) {
    items = reinterpret_cast<Value*>(first);
    size = static_cast<std::uint32_t>(count);
    known_type = 0;
  }

  std::size_t front_room() { return static_cast<std::size_t>(begin() - slots()); }
  std::size_t back_room() { return capacity() - front_room() - size; }
  bool holds_objects() const { return item_rank >= kScalarRank; }
  bool is_ordinal() const { return item_rank == kOrdinalRank; }
  /// For a window.
  Block& owner() { return *reinterpret_cast<Block*>(slots()->payload()); }  // NOLINT
};

/// Free slots on either side of a block's items.
struct Room {
  std::size_t front = 0;
  std::size_t back = 0;
};

inline Block& block_of(const Value& value) { return *static_cast<Block*>(value.object()); }
/// Sees a word as the value that it encodes, without counting a reference.
inline const Value& borrow(const Word& word) { return reinterpret_cast<const Value&>(word); }

/// Of an item of a map. A list so short is always flat.
inline const Word& key_of_pair(Word pair) { return *block_of(borrow(pair)).begin(); }

/// Whether it holds only ordinal words, side by side, as most tuples do.
inline bool is_ordinal_row(const Value& value) {
  return value.holds_items() && block_of(value).is_ordinal() && block_of(value).is_flat();
}

/// As `compare`, without a call for ordinal words or rows of them.
inline int compare_words(const Word& left, const Word& right) {
  const auto order = [](auto first, auto second) { return (second < first) - (first < second); };
  if (is_ordinal_row(borrow(left)) && is_ordinal_row(borrow(right))) {
    const Block& firsts = block_of(borrow(left));
    const Block& seconds = block_of(borrow(right));
    if (firsts.kind != seconds.kind) return order(firsts.kind, seconds.kind);
    const auto [first, second] = std::ranges::mismatch(firsts.words(), seconds.words());
    const bool is_prefix = first == firsts.words().end() || second == seconds.words().end();
    return is_prefix ? order(firsts.size, seconds.size) : order(first->bits, second->bits);
  }
  if (is_ordinal(left) && is_ordinal(right)) return order(left.bits, right.bits);
  return compare(borrow(left), borrow(right));
}

/// The order of `compare`, on words.
struct ValueOrder {
  bool operator()(const Word& left, const Word& right) const {
    return compare_words(left, right) < 0;
  }
};
/// The same for ordinal words.
struct OrdinalOrder {
  bool operator()(Word left, Word right) const { return left.bits < right.bits; }
};

/// How many of the first things pass a test that no later one passes. It is a binary search without
/// branches, which no predictor could learn.
template <class Thing, class Test>
std::size_t count_while(const Thing* things, std::size_t size, Test passes) {
  if (size == 0) return 0;
  const Thing* base = things;
  for (; size > 1; size -= size / 2) {
    // A conditional would be compiled to a jump.
    base += (size / 2) & -static_cast<std::size_t>(passes(base[size / 2 - 1]));
  }
  return static_cast<std::size_t>(base - things) + (passes(*base) ? 1 : 0);
}

/// Memory for an object, which `destroy` frees.
inline void* allocate(std::size_t bytes) {
  return insist_on_memory([bytes] { return std::malloc(bytes); });
}

/// Memory for a block with an even number of slots, which goes back to the pool.
[[gnu::always_inline]] inline void* allocate_slots(std::size_t capacity) {
  void* memory = block_pool.take(capacity);
  return memory != nullptr ? memory : allocate(sizeof(Block) + capacity * sizeof(Word));
}

/// A block whose slots hold the members that `Layout` adds, and then `capacity` items.
template <class Layout>
[[gnu::always_inline]] inline Layout* allocate_as(Form form, Kind kind, std::size_t capacity = 0) {
  if (capacity >= kSizeLimit) throw std::bad_alloc();
  capacity += (sizeof(Layout) - sizeof(Block)) / sizeof(Word);
  capacity += capacity % 2;  // An allocator would round up as far.
  auto* block = new (allocate_slots(capacity)) Layout;
  block->kind = kind;
  block->slot_pairs = static_cast<std::uint32_t>(capacity / 2);
  block->form = form;
  block->was_outgrown = false;
  return block;
}

/// An inline block without items.
[[gnu::always_inline]] inline Block* allocate_block(Kind kind, std::size_t capacity) {
  auto* block = allocate_as<Block>(Form::Inline, kind, capacity);
  block->set_items(block->slots(), 0);
  return block;
}

/// Frees a block's memory, but not its items.
inline void free_block(Block& block) { block_pool.give(&block, block.capacity()); }

/// Counts one more reference to each object among the words.
inline void retain(std::span<const Word> words) {
  for (const Word& word : words) {
    if (borrow(word).is_object()) ++borrow(word).object()->references;
  }
}

inline void release(std::span<const Word> words) {
  for (const Word word : words) Value::adopt(word);
}

/// Hands an item to a block, which must be the caller's alone unless its rank admits the item.
inline void put(Block& block, Word* slot, Value item) {
  block.item_rank = std::max(block.item_rank, rank_of(item));
  block.known_type = 0;
  *slot = item.release();
}

// The rest is for flat blocks.

inline Block& owner_of(Block& block) { return block.form == Form::Window ? block.owner() : block; }

/// Adds copies of some of `source`'s items to a block that has room for them.
void append_copies(Block& block, const Block& source, std::span<const Word> words);
Value copy_block(const Block& source, std::span<const Word> words, Room room);

/// A collection of the given items, which must be among those of its owner.
Value window_onto(Value collection, Word* first, std::size_t count);

/// Drops a block's items outside the given ones. Nothing else may be looking at them.
void trim(Block& block, Word* first, std::size_t count);

/// Whether nothing but this value can see its items.
inline bool is_exclusive(Block& block) {
  return block.references == 1 && (block.form == Form::Inline || block.owner().references == 1);
}

/// Makes the collection an inline block that has no other owner and at least the given room.
Block& make_exclusive(Value& collection, Room needed = {});

// If memory runs out, these leave the collection as it was.
void insert_at(Value& collection, std::size_t index, Value item);
void erase_at(Value& collection, std::size_t index);
void replace_at(Value& collection, std::size_t index, Value item);

}  // namespace asmc::rt
