#include "runtime/library/common.h"

#include <asmc/collections.h>

#include <cmath>
#include <utility>
#include <vector>

namespace asmc::rt {

namespace {

/// In the order of `compare`, which puts a set before all that begin with it.
void add_supersets(std::vector<Value>& prefix, Items rest, Builder& subsets) {
  Builder subset(prefix.size());
  for (const Value& member : prefix) subset.push(member);
  subsets.push(subset.finish_ordered(Kind::Set));
  for (std::size_t index = 0; index < rest.size(); ++index) {
    prefix.push_back(rest[index]);
    add_supersets(prefix, {&rest[index] + 1, rest.size() - index - 1}, subsets);
    prefix.pop_back();
  }
}

}  // namespace

Value subsets_of(Items members) {
  Builder subsets;
  std::vector<Value> prefix;
  add_supersets(prefix, members, subsets);
  return subsets.finish_ordered(Kind::Set);
}

Value all_subsets(Machine& machine, const Value& set, Site site) {
  machine.check_enumeration(std::exp2(static_cast<double>(items(set).size())), site);
  return subsets_of(flat_items(set));
}

Value erase_first(Value list, const Value& item) {
  const std::int64_t index = index_of(list, item);
  if (index < 0) return list;
  return list_erase(std::move(list), static_cast<std::size_t>(index));
}

double round_half_up(double number) {
  const double below = std::floor(number);
  return number - below >= 0.5 ? below + 1 : below;
}

}  // namespace asmc::rt
