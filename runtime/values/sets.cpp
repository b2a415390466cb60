// Sets and bags. Two of like sizes are merged; if one is much smaller, each of its items is looked
// for in the other, so the work follows the smaller. For two versions of one collection it follows
// their differences.
#include <asmc/collections.h>

#include <algorithm>
#include <cstring>
#include <optional>
#include <utility>

#include "runtime/values/search.h"
#include "runtime/values/short_strings.h"
#include "runtime/values/tree.h"

namespace asmc::rt {
namespace {

bool is_sorted(const Block& block) { return block.kind >= Kind::Set && block.kind <= Kind::Bag; }

/// Runs one of the standard algorithms on sorted ranges into a new collection.
template <class Algorithm>
[[gnu::always_inline]] inline Value combine_flat(const Block& left, const Block& right,
                                                 std::size_t capacity, Algorithm algorithm) {
  Block& block = *allocate_block(left.kind, capacity);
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

template <class Algorithm>
[[gnu::always_inline]] inline Value combine(const Value& left, const Value& right,
                                            std::size_t capacity, Algorithm algorithm) {
  Value copies[2];
  const auto flat_block = [](const Value& operand, Value& copy) -> const Block& {
    return block_of(block_of(operand).is_flat() ? operand : copy = flattened(operand));
  };
  return combine_flat(flat_block(left, copies[0]), flat_block(right, copies[1]), capacity,
                      algorithm);
}

/// Whether searching for each of the few is cheaper than a merge.
bool is_lopsided(const Value& few, const Value& many) {
  return items(few).size() * 16 < items(many).size();
}

/// Whether changing the many for each of the few is.
bool is_small_change(const Value& few, const Value& many) {
  return items(few).size() <= 1 || (!is_edited_flat(many) && is_lopsided(few, many));
}

/// The items of the few that are, or are not, among the many. Each occurrence in a bag counts.
template <bool kWanted>
Value select_by_search(const Value& few, const Value& many) {
  const Kind kind = block_of(few).kind;
  Builder selected(items(few).size());
  std::size_t index = 0;
  for (const Value& item : items(few)) {
    const bool is_among =
        kind == Kind::Bag
            ? std::cmp_less(index++ - count_below(block_of(few), item), count(many, item))
            : contains(many, item);
    if (is_among == kWanted) selected.push(item);
  }
  return selected.finish_ordered(kind);
}

Value with_items(Value many, const Value& few) {
  for (const Value& item : items(few)) many = with_item(std::move(many), item);
  return many;
}

Value unite_with_few(Value many, const Value& few) {
  if (block_of(many).kind != Kind::Bag) return with_items(std::move(many), few);
  const Value missing = select_by_search<false>(few, many);
  return with_items(std::move(many), missing);
}

/// The items that only one of two collections has.
struct Differences {
  Value left;
  Value right;
};

/// Empty if that takes more steps.
std::optional<Differences> differences(const Value& left, const Value& right,
                                       std::size_t steps_left) {
  const Block& firsts = block_of(left);
  const Block& seconds = block_of(right);
  Builder only_left;
  Builder only_right;
  for (std::size_t first = 0, second = 0; steps_left > 0; --steps_left) {
    const std::size_t run = common_run(firsts, first, seconds, second);
    const bool is_left_over = (first += run) == firsts.size;
    const bool is_right_over = (second += run) == seconds.size;
    if (is_left_over && is_right_over) {
      return Differences{only_left.finish_ordered(firsts.kind),
                         only_right.finish_ordered(firsts.kind)};
    }
    const int order = is_left_over    ? 1
                      : is_right_over ? -1
                                      : compare(items(left)[first], items(right)[second]);
    if (order < 0) only_left.push(items(left)[first]);
    if (order > 0) only_right.push(items(right)[second]);
    first += order <= 0 ? 1 : 0;
    second += order >= 0 ? 1 : 0;
  }
  return {};
}

/// Empty unless they are large, and differ so little that this is quicker than a merge.
[[gnu::always_inline]] inline std::optional<Differences> few_differences(const Value& left,
                                                                         const Value& right) {
  constexpr std::size_t kMergedPerStep = 64;
  if (block_of(left).is_flat() && block_of(right).is_flat()) return {};
  const auto [fewer, more] = std::minmax(block_of(left).size, block_of(right).size);
  const std::size_t steps = fewer / kMergedPerStep;
  return more - fewer < steps ? differences(left, right, steps) : std::nullopt;
}

Value without_items(Value many, const Value& few) {
  for (const Value& item : items(few)) many = without_item(std::move(many), item);
  return many;
}

bool have_same_words(const Block& left, const Block& right) {
  return left.size == right.size && left.is_flat() && right.is_flat() &&
         std::memcmp(left.items, right.items, left.size * sizeof(Word)) == 0;
}

}  // namespace

bool contains(const Value& collection, const Value& item) {
  const Block& block = block_of(collection);
  if (is_sorted(block)) return has_key(block, item);
  if (block.kind != Kind::Map) return index_of(collection, item) >= 0;
  const bool is_pair = item.kind() == Kind::List && items(item).size() == 2;
  return is_pair && Value::share(find_item(block, items(item)[0])) == item;
}

std::int64_t index_of(const Value& collection, const Value& item) {
  if (const Block& block = block_of(collection); is_sorted(block)) {
    return contains(collection, item) ? static_cast<std::int64_t>(count_below(block, item)) : -1;
  } else if (block.is_flat() && !item.is_object()) {
    const Word* found = std::find(block.begin(), block.end(), item.word());
    return found == block.end() ? -1 : found - block.begin();
  }
  std::int64_t index = 0;
  for (const Value& other : items(collection)) {
    if (other == item) return index;
    ++index;
  }
  return -1;
}

std::int64_t count(const Value& collection, const Value& item) {
  const Block& block = block_of(collection);
  if (!is_sorted(block)) {
    if (block.is_flat() && is_short_string(item)) return count_string(block.words(), item);
    return std::ranges::count_if(items(collection),
                                 [&](const Value& other) { return other == item; });
  }
  const KeyPlace last = find_place(block, item);
  return last.is_taken ? static_cast<std::int64_t>(last.index + 1 - count_below(block, item)) : 0;
}

Value with_item(Value collection, Value item) {
  const Block& block = block_of(collection);
  const KeyPlace place = find_place(block, item);
  if (place.is_taken && block.kind != Kind::Bag) return collection;
  return inserted(std::move(collection), place.index + (place.is_taken ? 1 : 0), std::move(item));
}

Value without_item(Value collection, const Value& item) {
  const KeyPlace place = find_place(block_of(collection), item);
  if (!place.is_taken) return collection;
  return erased(std::move(collection), place.index, item);
}

Value set_union(Value left, const Value& right) {
  // Sets that gather the same facts tend to become equal, and can then be shared.
  if (left.word() == right.word() || have_same_words(block_of(left), block_of(right))) return left;
  if (is_small_change(right, left)) return unite_with_few(std::move(left), right);
  if (is_small_change(left, right)) return unite_with_few(right, left);
  if (const auto only = few_differences(left, right))
    return with_items(std::move(left), only->right);
  return combine(left, right, items(left).size() + items(right).size(),
                 [](auto... arguments) { return std::set_union(arguments...); });
}

Value set_intersection(const Value& left, const Value& right) {
  if (is_lopsided(left, right)) return select_by_search<true>(left, right);
  if (is_lopsided(right, left)) return select_by_search<true>(right, left);
  if (const auto only = few_differences(left, right)) return without_items(left, only->left);
  return combine(left, right, std::min(items(left).size(), items(right).size()),
                 [](auto... arguments) { return std::set_intersection(arguments...); });
}

Value set_difference(Value left, const Value& right) {
  if (is_small_change(right, left)) return without_items(std::move(left), right);
  if (is_lopsided(left, right)) return select_by_search<false>(left, right);
  if (const auto only = few_differences(left, right)) return only->left;
  return combine(left, right, items(left).size(),
                 [](auto... arguments) { return std::set_difference(arguments...); });
}

Value bag_sum(Value left, const Value& right) {
  if (is_small_change(right, left)) return with_items(std::move(left), right);
  if (is_small_change(left, right)) return with_items(right, left);
  return combine(left, right, items(left).size() + items(right).size(),
                 [](auto... arguments) { return std::merge(arguments...); });
}

bool is_subset(const Value& left, const Value& right) {
  if (block_of(left).kind == Kind::Set && items(left).size() > items(right).size()) return false;
  if (left.word() == right.word()) return true;
  if (block_of(left).kind == Kind::Set && block_of(right).kind == Kind::Set) {
    if (const auto only = few_differences(left, right)) return items(only->left).empty();
  }
  return std::ranges::all_of(items(left), [&](const Value& item) { return contains(right, item); });
}

}  // namespace asmc::rt
