// The standard library's functions on sequences, sets, bags and maps.
#include <asmc/collections.h>
#include <asmc/exact_sum.h>
#include <asmc/integers.h>
#include <asmc/library/asmetal.h>
#include <asmc/machine.h>
#include <asmc/operations.h>
#include <asmc/scalars.h>

#include <cmath>
#include <utility>

#include "runtime/library/common.h"

namespace asmc::rt::asmetal {
namespace {

bool holds(const Value& value, Kind kind) {
  return value.is_object() && value.object()->kind == kind;
}

std::size_t expect_list(const Value& list, Site site) {
  if (!holds(list, Kind::List)) fail_expected("a sequence", list, site);
  return items(list).size();
}

std::size_t expect_filled_list(const Value& list, Site site) {
  const std::size_t size = expect_list(list, site);
  if (size == 0) fail_expected("a sequence that is not empty", list, site);
  return size;
}

std::size_t expect_below(std::size_t limit, std::int64_t index, const Value& list, Site site) {
  if (static_cast<std::size_t>(index) >= limit) fail_index(list, index, site);
  return static_cast<std::size_t>(index);
}

void expect_set(const Value& set, Site site) {
  if (!holds(set, Kind::Set)) fail_expected("a set", set, site);
}

void expect_sets(const Value& left, const Value& right, Site site) {
  expect_set(left, site);
  expect_set(right, site);
}

void expect_bag(const Value& bag, Site site) {
  if (!holds(bag, Kind::Bag)) fail_expected("a bag", bag, site);
}

void expect_map(const Value& map, Site site) {
  if (!holds(map, Kind::Map)) fail_expected("a map", map, site);
}

/// Counts in units of the last decimal place, so that 0.1 + 2 * 0.1 is 0.3. Numbers that no short
/// decimal spells, such as a third, step as they are.
class DecimalSteps {
 public:
  DecimalSteps(double first, double step) : first_(first), step_(step) {
    constexpr double kLargestExactPower = 1e22;
    constexpr double kMostUnits = 1e15;
    for (double scale = 1; scale <= kLargestExactPower; scale *= 10) {
      const auto is_whole = [&](double number) {
        return std::fabs(number * scale) < kMostUnits &&
               std::round(number * scale) / scale == number;
      };
      if (!is_whole(first) || !is_whole(step)) continue;
      first_ = std::round(first * scale);
      step_ = std::round(step * scale);
      scale_ = scale;
      break;
    }
  }

  double at(double index) const { return (first_ + index * step_) / scale_; }

  double count_up_to(double last) const {
    if (at(0) == last) return 1;  // The difference of two infinities is no number.
    // The quotient may be rounded to the wrong side of a member; the members themselves decide.
    const double steps = std::floor((last * scale_ - first_) / step_);
    if (at(steps) > last) return steps;
    return at(steps + 1) <= last && at(steps + 1) > at(steps) ? steps + 2 : steps + 1;
  }

 private:
  double first_;
  double step_;
  double scale_ = 1;
};

}  // namespace

std::int64_t occurrences(const Value& collection, const Value& item, Site site) {
  expect_items(collection, site);
  return count(collection, item);
}

std::int64_t index_of(const Value& collection, const Value& item, Site site) {
  expect_items(collection, site);
  return rt::index_of(collection, item);
}

std::int64_t int_sum(const Value& collection, Site site) {
  std::int64_t sum = 0;
  for (const Value& item : expect_items(collection, site)) {
    sum = int_add(sum, expect_int(item, site), site);
  }
  return sum;
}

double real_sum(const Value& collection, Site site) {
  if (holds(collection, Kind::List)) {
    double sum = 0;
    for (const Value& item : items(collection)) sum += expect_real(item, site);
    return sum;
  }
  ExactSum sum;
  for (const Value& item : expect_items(collection, site)) sum.add(expect_real(item, site));
  return sum.rounded();
}

Value last(const Value& list, Site site) {
  const std::size_t size = expect_filled_list(list, site);
  return items(list)[size - 1];
}

Value tail(Value list, Site site) {
  expect_filled_list(list, site);
  return list_rest(std::move(list));
}

Value prepend(Value item, Value list, Site site) {
  expect_list(list, site);
  return list_prepend(std::move(item), std::move(list));
}

Value concatenate(Value left, const Value& right, Site site) {
  expect_list(left, site);
  expect_list(right, site);
  return list_concatenate(std::move(left), right);
}

Value without_first(Value list, const Value& item, Site site) {
  expect_list(list, site);
  return erase_first(std::move(list), item);
}

Value insert_at(Value list, std::int64_t index, Value item, Site site) {
  const std::size_t at = expect_below(expect_list(list, site) + 1, index, list, site);
  return list_insert(std::move(list), at, std::move(item));
}

Value replace_at(Value list, std::int64_t index, Value item, Site site) {
  const std::size_t at = expect_below(expect_list(list, site), index, list, site);
  return list_replace(std::move(list), at, std::move(item));
}

Value slice(Value list, std::int64_t begin, std::int64_t end, Site site) {
  const std::size_t to = expect_below(expect_list(list, site) + 1, end, list, site);
  const std::size_t from = expect_below(to + 1, begin, list, site);
  return list_slice(std::move(list), from, to);
}

Value including(Value set, Value item, Site site) {
  expect_set(set, site);
  return with_item(std::move(set), std::move(item));
}

Value excluding(Value set, const Value& item, Site site) {
  expect_set(set, site);
  return without_item(std::move(set), item);
}

bool includes_all(const Value& whole, const Value& part, Site site) {
  expect_sets(whole, part, site);
  return is_subset(part, whole);
}

Value unite(const Value& left, const Value& right, Site site) {
  expect_sets(left, right, site);
  return set_union(left, right);
}

Value intersect(const Value& left, const Value& right, Site site) {
  expect_sets(left, right, site);
  return set_intersection(left, right);
}

Value subtract(const Value& left, const Value& right, Site site) {
  expect_sets(left, right, site);
  return set_difference(left, right);
}

Value symmetric_difference(const Value& left, const Value& right, Site site) {
  expect_sets(left, right, site);
  return set_union(set_difference(left, right), set_difference(right, left));
}

Value powerset(Machine& machine, const Value& set, Site site) {
  expect_set(set, site);
  return all_subsets(machine, set, site);
}

Value real_range(Machine& machine, double first, double last, double step, Site site) {
  if (std::isnan(step) || step <= 0) fail_expected("a step above 0", Word::real(step), site);
  Builder members;
  if (first <= last) {
    const DecimalSteps steps(first, step);
    const double size = steps.count_up_to(last);
    machine.check_enumeration(size, site);
    for (double index = 0; index < size; ++index) members.push(Word::real(steps.at(index)));
  }
  return members.finish(Kind::Set);
}

Value bag_including(Value bag, Value item, Site site) {
  expect_bag(bag, site);
  return with_item(std::move(bag), std::move(item));
}

Value bag_excluding(Value bag, const Value& item, Site site) {
  expect_bag(bag, site);
  return without_item(std::move(bag), item);
}

Value bag_union(const Value& left, const Value& right, Site site) {
  expect_bag(left, site);
  expect_bag(right, site);
  return bag_sum(left, right);
}

Value bag_intersect(const Value& left, const Value& right, Site site) {
  expect_bag(left, site);
  expect_bag(right, site);
  return set_intersection(left, right);
}

Value look_up(const Value& map, const Value& key, Site site) {
  expect_map(map, site);
  return map_at(map, key);
}

Value assign(Value map, Value key, Value value, Site site) {
  expect_map(map, site);
  return map_assign(std::move(map), std::move(key), std::move(value));
}

Value merge(Value left, const Value& right, Site site) {
  expect_map(left, site);
  expect_map(right, site);
  return map_merge(std::move(left), right);
}

}  // namespace asmc::rt::asmetal
