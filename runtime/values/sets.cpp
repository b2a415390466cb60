// Sets and bags are sorted arrays. Where all items are ordinal they are compared as integers.
#include <asmc/collections.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "runtime/values/block.h"

namespace asmc::rt {
namespace {

bool is_sorted(const Block& block) { return block.kind >= Kind::Set && block.kind <= Kind::Bag; }

/// A binary search without branches, which no predictor could learn.
std::size_t ordinal_lower_bound(std::span<const Word> words, Word word) {
  if (words.empty()) return 0;
  const Word* base = words.data();
  for (std::size_t size = words.size(); size > 1; size -= size / 2) {
    base += base[size / 2 - 1].bits < word.bits ? size / 2 : 0;
  }
  return static_cast<std::size_t>(base - words.data()) + (base->bits < word.bits ? 1 : 0);
}

std::size_t lower_bound(const Block& block, const Value& item) {
  const Word word = item.word();
  if (block.is_ordinal() && is_ordinal(word)) return ordinal_lower_bound(block.words(), word);
  const Word* found = std::lower_bound(block.begin(), block.end(), word, ValueOrder());
  return static_cast<std::size_t>(found - block.begin());
}

bool holds_at(const Block& block, std::size_t index, const Value& item) {
  return index < block.size && block.items[index] == item;
}

/// Runs one of the standard algorithms on sorted ranges into a new collection.
template <class Algorithm>
Value combine(const Block& left, const Block& right, std::size_t capacity, Algorithm algorithm) {
  Block& block = *allocate_block(left.kind == Kind::Bag ? Kind::Bag : Kind::Set, capacity);
  Value result = Value::adopt(&block);
  block.item_rank = std::max(left.item_rank, right.item_rank);
  const auto run = [&](auto order) {
    return algorithm(left.begin(), left.end(), right.begin(), right.end(), block.slots(), order);
  };
  const Word* end = block.is_ordinal() ? run(OrdinalOrder()) : run(ValueOrder());
  block.size = static_cast<std::uint32_t>(end - block.slots());
  if (block.holds_objects()) retain(block.words());
  return result;
}

/// The items of the few that are, or are not, among the many.
template <bool kWanted>
Value select_by_search(const Value& few, const Value& many) {
  Builder selected(items(few).size());
  for (const Value& item : items(few)) {
    if (contains(many, item) == kWanted) selected.push(item);
  }
  return selected.finish_ordered(Kind::Set);
}

/// Whether searching for each of the few is cheaper than a merge.
bool is_lopsided(const Block& few, const Block& many) {
  return few.kind != Kind::Bag && std::size_t{few.size} * 16 < many.size;
}

}  // namespace

bool contains(const Value& collection, const Value& item) {
  const Block& block = block_of(collection);
  if (is_sorted(block)) return holds_at(block, lower_bound(block, item), item);
  if (!item.is_object()) return std::find(block.begin(), block.end(), item.word()) != block.end();
  const Items all = items(collection);
  return std::find(all.begin(), all.end(), item) != all.end();
}

std::int64_t count(const Value& collection, const Value& item) {
  const Block& block = block_of(collection);
  if (!is_sorted(block)) return std::count(block.items, block.items + block.size, item);
  const auto run = std::equal_range(block.begin(), block.end(), item.word(), ValueOrder());
  return run.second - run.first;
}

Value with_item(Value collection, Value item) {
  const Block& block = block_of(collection);
  const std::size_t index = lower_bound(block, item);
  if (block.kind != Kind::Bag && holds_at(block, index, item)) return collection;
  return insert_at(std::move(collection), index, std::move(item));
}

Value without_item(Value collection, const Value& item) {
  const Block& block = block_of(collection);
  const std::size_t index = lower_bound(block, item);
  if (!holds_at(block, index, item)) return collection;
  return erase_at(std::move(collection), index);
}

Value set_union(const Value& left, const Value& right) {
  const Block& first = block_of(left);
  const Block& second = block_of(right);
  if (first.kind == second.kind && first.kind != Kind::Universe) {
    if (second.size == 0 || &first == &second) return left;
    if (first.size == 0) return right;
    if (second.size == 1 && first.kind == Kind::Set) return with_item(left, second.items[0]);
    // Sets that gather the same facts tend to become equal, and can then be shared.
    if (first.size == second.size &&
        std::memcmp(first.items, second.items, first.size * sizeof(Word)) == 0)
      return left;
  }
  return combine(first, second, std::size_t{first.size} + second.size,
                 [](auto... arguments) { return std::set_union(arguments...); });
}

Value set_intersection(const Value& left, const Value& right) {
  const Block& first = block_of(left);
  const Block& second = block_of(right);
  if (is_lopsided(first, second)) return select_by_search<true>(left, right);
  if (is_lopsided(second, first)) return select_by_search<true>(right, left);
  return combine(first, second, std::min(first.size, second.size),
                 [](auto... arguments) { return std::set_intersection(arguments...); });
}

Value set_difference(const Value& left, const Value& right) {
  const Block& first = block_of(left);
  const Block& second = block_of(right);
  if (second.size == 1 && first.kind == Kind::Set) return without_item(left, second.items[0]);
  if (is_lopsided(first, second)) return select_by_search<false>(left, right);
  return combine(first, second, first.size,
                 [](auto... arguments) { return std::set_difference(arguments...); });
}

Value bag_sum(const Value& left, const Value& right) {
  const Block& first = block_of(left);
  const Block& second = block_of(right);
  return combine(first, second, std::size_t{first.size} + second.size,
                 [](auto... arguments) { return std::merge(arguments...); });
}

bool is_subset(const Value& left, const Value& right) {
  const Items wanted = items(left);
  return std::all_of(wanted.begin(), wanted.end(),
                     [&](const Value& item) { return contains(right, item); });
}

}  // namespace asmc::rt
