#include <asmc/collections.h>
#include <asmc/local_table.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "runtime/values/block.h"
#include "runtime/values/search.h"

namespace asmc::rt::local_table {
namespace {

constexpr std::size_t kShortestRun = 16;
constexpr std::size_t kGrowth = 4;
/// The length of each run is a multiple of this.
constexpr std::size_t kStride = 8;
/// A run takes in a key if it then has at most so many keys for each value, and a few more.
constexpr std::size_t kSparsest = 4;
constexpr std::size_t kFreeKeys = 64;

const Value& strays_of(const Value& table) { return block_of(table).items[kStrays]; }

Value make_table(std::int64_t first_key, std::size_t length) {
  Block* block = allocate_block(Kind::List, kHeader + length);
  block->item_rank = kWordRank;
  block->set_items(block->slots(), kHeader + length);
  block->begin()[kFirstKey] = Word{first_key};
  block->begin()[kStrays] = kUndef;
  static constexpr std::array<Word, kStride> kBlanks{};
  for (Word *cell = block->begin() + kHeader, *end = cell + length; cell != end; cell += kStride)
    std::memcpy(static_cast<void*>(cell), &kBlanks, sizeof kBlanks);
  return Value::adopt(block);
}

void replace(Block& block, Word* slot, Value value) {
  const Value old = Value::adopt(*slot);
  rt::put(block, slot, std::move(value));
}

// The table must have no other owner.
void store(const Value& table, const Value& key, Value value) {
  Block& block = block_of(table);
  if (Word* cell = cell_of(table.word(), key.word())) return replace(block, cell, std::move(value));
  Value strays = Value::adopt(std::exchange(block.begin()[kStrays], kUndef));
  if (strays.is_undef()) strays = make_collection(Kind::Map, {});
  replace(block, block.begin() + kStrays, map_assign(std::move(strays), key, std::move(value)));
}

// Trying takes as long as the table is large, so after a failure it waits for twice the strays.
bool is_worth_trying(const Value& table, Word key) {
  const Value& strays = strays_of(table);
  return is_ordinal(key) &&
         (strays.is_undef() || (std::has_single_bit(items(strays).size()) &&
                                !search_place(block_of(strays), borrow(key)).is_taken));
}

/// Lengthens the run to reach the key and the strays like it, unless it would be mostly empty.
void try_to_reach(Value& table, Word key) {
  const Block& old = block_of(table);
  const std::int64_t old_first = old.begin()[kFirstKey].bits;
  const std::span<const Word> cells = old.words().subspan(kHeader);
  std::int64_t low = std::min(old_first, key.bits);
  std::int64_t high = std::max(old_first + std::ssize(cells) - 1, key.bits);
  const Items strays = strays_of(table).is_undef() ? Items() : flat_items(strays_of(table));
  for (const Value& pair : strays) {
    const Word stray = key_of_pair(pair.word());
    if (!is_ordinal(stray)) continue;
    low = std::min(low, stray.bits);
    high = std::max(high, stray.bits);
  }
  const auto width = static_cast<std::size_t>(high - low) + 1;
  // It counts no further than it must.
  std::size_t allowed = kFreeKeys + kSparsest * strays.size();
  for (const Word* cell = cells.data(); allowed < width; ++cell) {
    if (cell == old.end()) return;
    allowed += cell->is_undef() ? 0 : kSparsest;
  }
  const std::size_t length = kGrowth * (width - 1) / kStride * kStride;
  const std::int64_t first = low < old_first ? high + 1 - static_cast<std::int64_t>(length) : low;
  Value longer = make_table(first, length);
  std::ranges::copy(cells, block_of(longer).begin() + kHeader + (old_first - first));
  if (old.holds_objects()) retain(cells);
  block_of(longer).item_rank = old.item_rank;
  for (const Value& pair : strays) store(longer, items(pair)[0], items(pair)[1]);
  table = std::move(longer);
}

/// One that has no other owner, and whose run has the key if that pays.
Value with_room_for(Value table, Word key) {
  if (table.is_undef()) return make_table(is_ordinal(key) ? key.bits : 0, kShortestRun);
  if (table.object()->references != 1) make_exclusive(table);
  if (cell_of(table.word(), key) == nullptr && is_worth_trying(table, key))
    try_to_reach(table, key);
  return table;
}

}  // namespace

Word stray_at(Word table, Word key) {
  if (table.is_undef() || strays_of(borrow(table)).is_undef()) return kUndef;
  return map_at(strays_of(borrow(table)), borrow(key)).word();
}

Word put(Word table, Word key, Word value) {
  Value own = with_room_for(Value::adopt(table), key);
  store(own, borrow(key), borrow(value));
  return own.release();
}

Word put(Word table, Word row, Word key, Word value) {
  Value own = with_room_for(Value::adopt(table), row);
  // The table lets go of the row meanwhile, so that it can be changed in place.
  Value inner = Value::share(word_at(own.word(), row));
  if (!inner.is_undef()) store(own, borrow(row), Value());
  store(own, borrow(row), Value::adopt(put(inner.release(), key, value)));
  return own.release();
}

}  // namespace asmc::rt::local_table
