#include "runtime/library/common.h"

#include <asmc/buffer.h>
#include <asmc/collections.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace asmc::rt {

Value all_subsets(Machine& machine, const Value& set, Site site) {
  machine.check_enumeration(std::exp2(static_cast<double>(items(set).size())), site);
  Buffer<Value> subsets;
  subsets.push(make_collection(Kind::Set, {}));
  for (const Value& member : items(set)) {
    const std::uint32_t without_member = subsets.size();
    for (std::uint32_t index = 0; index < without_member; ++index) {
      subsets.push(with_item(subsets[index], member));
    }
  }
  return make_collection(Kind::Set, {subsets.begin(), subsets.size()});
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
