#include "runtime/library/common.h"

#include <asmc/buffer.h>
#include <asmc/collections.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace asmc::rt {

namespace {

/// In the order of `compare`, which puts a set before all that begin with it.
void add_supersets(const Value& prefix, Items rest, Builder& subsets) {
  subsets.push(prefix);
  for (std::size_t index = 0; index < rest.size(); ++index) {
    add_supersets(with_item(prefix, rest[index]), {&rest[index] + 1, rest.size() - index - 1},
                  subsets);
  }
}

}  // namespace

Value subsets_of(Items members) {
  Builder subsets;
  add_supersets(make_collection(Kind::Set, {}), members, subsets);
  return subsets.finish_ordered(Kind::Set);
}

Value all_subsets(Machine& machine, const Value& set, Site site) {
  machine.check_enumeration(std::exp2(static_cast<double>(items(set).size())), site);
  return subsets_of(items(set));
}

Value merge_maps(Value map, const Value& added) {
  for (const Value& pair : items(added)) {
    map = map_assign(std::move(map), items(pair)[0], items(pair)[1]);
  }
  return map;
}

Value erase_first(Value list, const Value& item) {
  const Items all = items(list);
  const auto index = static_cast<std::size_t>(std::ranges::find(all, item) - all.begin());
  if (index == all.size()) return list;
  return list_erase(std::move(list), index);
}

double round_half_up(double number) {
  const double below = std::floor(number);
  return number - below >= 0.5 ? below + 1 : below;
}

}  // namespace asmc::rt
