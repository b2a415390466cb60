// How the values that hold items are laid out in memory.
#pragma once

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

/// A word's place on a scale that tells what handling it takes. Above `kScalarRank`, an object
/// ranks higher than all that it refers to, until the scale ends.
using Rank = std::uint16_t;
/// Small integers, elements, code and characters, whose bits are ordered as they are.
inline constexpr Rank kOrdinalRank = 0;
inline constexpr Rank kWordRank = 1;
inline constexpr Rank kScalarRank = 2;
inline constexpr Rank kTopRank = 0xFFFF;

enum class Form : std::uint8_t {
  Inline,  ///< The items are in the slots that follow the header.
  Window,  ///< The items are part of those of another block, which the only slot refers to.
  Pool,    ///< Inline, but seen only through windows, so it may grow while they are held.
};

/// The header of an allocation that goes on with `capacity` slots.
struct Block : ItemsObject {
  std::uint32_t capacity : 30;
  Form form : 2;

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
  std::size_t back_room() { return capacity - front_room() - size; }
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

inline bool is_ordinal(Word word) {
  return word.is_small() || (word.bits >= Word::element(0, 0).bits &&
                             word.bits < Word::tagged(Word::Tag::Object, 0).bits);
}

inline Rank rank_of(const Value& value) {
  if (!value.is_object()) return is_ordinal(value.word()) ? kOrdinalRank : kWordRank;
  return std::clamp<Rank>(value.object()->item_rank, kWordRank, kTopRank - 1) + 1;
}

/// The order of `compare`, on words.
struct ValueOrder {
  bool operator()(const Word& left, const Word& right) const {
    return compare(borrow(left), borrow(right)) < 0;
  }
};
/// The same for ordinal words.
struct OrdinalOrder {
  bool operator()(Word left, Word right) const { return left.bits < right.bits; }
};

/// Memory for an object, which `destroy` frees.
inline void* allocate(std::size_t bytes) {
  return insist_on_memory([bytes] { return std::malloc(bytes); });
}

/// An inline block without items.
inline Block* allocate_block(Kind kind, std::size_t capacity) {
  if (capacity >= (1U << 30U) - 1) throw std::bad_alloc();
  capacity += capacity % 2;  // An allocator would round up as far.
  void* memory = block_pool.take(capacity);
  auto* block =
      new (memory != nullptr ? memory : allocate(sizeof(Block) + capacity * sizeof(Word))) Block;
  block->kind = kind;
  block->capacity = static_cast<std::uint32_t>(capacity);
  block->form = Form::Inline;
  block->set_items(block->slots(), 0);
  return block;
}

/// Frees a block's memory, but not its items.
inline void free_block(Block& block) { block_pool.give(&block, block.capacity); }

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

/// Adds copies of some of `source`'s items to a block that has room for them.
void append_copies(Block& block, const Block& source, std::span<const Word> words);
Value copy_block(const Block& source, std::span<const Word> words, Room room);

/// Drops a block's items outside the given ones. Nothing else may be looking at them.
void trim(Block& block, Word* first, std::size_t count);

/// Whether nothing but this value can see its items.
inline bool is_exclusive(Block& block) {
  return block.references == 1 && (block.form == Form::Inline || block.owner().references == 1);
}

/// Makes the collection an inline block that has no other owner and at least the given room.
Block& make_exclusive(Value& collection, Room needed = {});

Value insert_at(Value collection, std::size_t index, Value item);
Value erase_at(Value collection, std::size_t index);
Value replace_at(Value collection, std::size_t index, Value item);

}  // namespace asmc::rt
