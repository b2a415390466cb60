#include <asmc/collections.h>

#include <algorithm>
#include <utility>

#include "runtime/values/block.h"
#include "runtime/values/short_strings.h"
#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kFirstCapacity = 8;

bool is_sorted_kind(Kind kind) { return kind >= Kind::Set && kind <= Kind::Map; }

Rank highest_rank(std::span<const Word> words) {
  if (words.empty()) return kOrdinalRank;
  // Most collections hold only counts or only elements, which one quick pass over the tags shows.
  std::int64_t differences = 0;
#pragma GCC unroll 4
  for (const Word word : words) differences |= word.bits ^ words.front().bits;
  if (differences >> Word::kTagShift == 0 && is_ordinal(words.front())) return kOrdinalRank;
  Rank highest = kOrdinalRank;
  for (const Word& word : words) {
    if (!word.is_small()) highest = std::max(highest, rank_of(borrow(word)));
  }
  return highest;
}

/// Of each run of equivalent items, keeps the last.
template <class Order>
void drop_repeats(Block& block, Order order) {
  Word* kept = block.begin();
  for (const Word* word = block.begin(); word != block.end(); ++word) {
    if (word + 1 != block.end() && !order(word[0], word[1])) {
      Value::adopt(*word);
    } else {
      *kept++ = *word;
    }
  }
  block.size = static_cast<std::uint32_t>(kept - block.begin());
}

template <class Order>
void sort_by(Block& block, Order order) {
  const auto out_of_place = [&](const Word& left, const Word& right) {
    return !order(left, right);
  };
  if (std::adjacent_find(block.begin(), block.end(), out_of_place) == block.end()) return;
  if (block.kind == Kind::Map) {
    std::stable_sort(block.begin(), block.end(), order);
  } else {
    std::sort(block.begin(), block.end(), order);
  }
  if (block.kind != Kind::Bag) drop_repeats(block, order);
}

void sort_for_kind(Block& block) {
  if (block.kind == Kind::Map) {
    sort_by(block, [](const Word& left, const Word& right) {
      return compare(borrow(key_of_pair(left)), borrow(key_of_pair(right))) < 0;
    });
  } else if (is_sorted_kind(block.kind)) {
    if (block.is_ordinal()) return sort_by(block, OrdinalOrder());
    if (!try_to_sort_strings(block)) sort_by(block, ValueOrder());
  }
}

/// Whether a collection of one kind can be seen as the other. The trees of maps have other keys.
bool is_laid_out_alike(Kind from, Kind to) {
  if (to == Kind::List) return from != Kind::Map;
  return (from == Kind::Set || from == Kind::Universe) && to >= Kind::Set && to <= Kind::Bag;
}

/// Brings the size of a builder's block up to date.
Block& settle(Object* object, const Word* next) {
  auto& block = *static_cast<Block*>(object);
  block.size = static_cast<std::uint32_t>(next - block.begin());
  return block;
}

}  // namespace

Builder::Builder(std::size_t capacity) {
  Block* block = allocate_block(Kind::List, capacity);
  block_ = block;
  next_ = block->slots();
  limit_ = next_ + block->capacity();
}

Builder::~Builder() {
  if (block_ == nullptr) return;
  release(settle(block_, next_).words());
  free_block(*static_cast<Block*>(block_));
}

void Builder::grow() {
  const std::span<const Word> words =
      block_ == nullptr ? std::span<const Word>() : settle(block_, next_).words();
  Block* larger = allocate_block(Kind::List, std::max(kFirstCapacity, words.size() * 2));
  next_ = std::copy(words.begin(), words.end(), larger->slots());
  limit_ = larger->slots() + larger->capacity();
  if (block_ != nullptr) free_block(*static_cast<Block*>(block_));
  block_ = larger;
}

Value Builder::finish_ordered(Kind kind) {
  if (block_ == nullptr) return Value::adopt(allocate_block(kind, 0));
  Block& block = settle(std::exchange(block_, nullptr), next_);
  next_ = limit_ = nullptr;
  block.kind = kind;
  block.item_rank = highest_rank(block.words());
  Value collection = Value::adopt(&block);
  // A few survivors of a filter must not pin the room that was set aside for all.
  const bool wasteful = block.capacity() > 4 * (block.size + kFirstCapacity);
  return wasteful ? copy_block(block, block.words(), {}) : std::move(collection);
}

Value Builder::finish(Kind kind) {
  Value collection = finish_ordered(kind);
  sort_for_kind(block_of(collection));
  return collection;
}

Value make_collection(Kind kind, Items items) {
  Block& block = *allocate_block(kind, items.size());
  Value collection = Value::adopt(&block);
  Word* slot = block.slots();
  Rank highest = kOrdinalRank;
  for (const Value& item : items) {
    if (!item.word().is_small()) highest = std::max(highest, rank_of(item));
    *slot++ = Value(item).release();
  }
  block.item_rank = highest;
  block.set_items(block.slots(), items.size());
  if (!is_sorted_kind(kind)) return collection;
  Word* const pair = block.slots();
  if (items.size() == 2 && highest == kOrdinalRank && pair[0] != pair[1]) {
    const std::int64_t lesser = std::min(pair[0].bits, pair[1].bits);
    pair[1].bits = std::max(pair[0].bits, pair[1].bits);
    pair[0].bits = lesser;
  } else {
    sort_for_kind(block);
  }
  return collection;
}

ItemsObject& allocate_record(std::uint32_t size) {
  Block& block = *allocate_block(Kind::List, size);
  block.size = size;
  return block;
}

Value convert_collection(Kind kind, Value collection) {
  const Block& source = block_of(collection);
  if (source.kind == kind) return collection;
  if (source.size > kLargestFlat && is_laid_out_alike(source.kind, kind)) {
    collection = source.is_flat() ? window_onto(std::move(collection), source.begin(), source.size)
                                  : copy_head(tree_of(collection));
    block_of(collection).kind = kind;
    return collection;
  }
  collection = flattened(std::move(collection));
  Block& block = make_exclusive(collection);
  block.kind = kind;
  sort_for_kind(block);
  return collection;
}

}  // namespace asmc::rt
