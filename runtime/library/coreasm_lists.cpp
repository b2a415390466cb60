#include <asmc/collections.h>
#include <asmc/library/coreasm_collections.h>
#include <asmc/library/coreasm_numbers.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "runtime/library/common.h"

namespace asmc::rt::coreasm {

void fail_not_a_list(const Value& value, Site site) {
  fail(site, "expected a list, but found {}", value);
}

std::size_t expect_count(const Value& number, std::size_t least, Site site) {
  if (!is_whole(number) || number.word().number() < static_cast<double>(least)) {
    fail(site, "expected a whole number from {} on, but found {}",
         Word::small(static_cast<std::int64_t>(least)), number);
  }
  return static_cast<std::size_t>(number.word().is_small() ? number.word().bits
                                                           : Word::kSmallLimit);
}

Value tail(Value list, Site site) { return drop(std::move(list), Word::small(1), site); }

Value all_but_last(Value list, Site site) {
  const std::size_t size = list_items(list, site).size();
  return list_slice(std::move(list), 0, std::max<std::size_t>(size, 1) - 1);
}

Value cons(Value item, Value list, Site site) {
  list_items(list, site);
  return list_prepend(std::move(item), std::move(list));
}

Value enqueue(Value list, Value item, Site site) {
  list_items(list, site);
  return list_append(std::move(list), std::move(item));
}

Value set_nth(Value list, const Value& position, Value item, Site site) {
  const std::size_t size = list_items(list, site).size();
  const std::size_t index = expect_count(position, 1, site) - 1;
  if (index >= size) fail(site, "there is no position {} in {}", position, list);
  return list_replace(std::move(list), index, std::move(item));
}

Value take(Value list, const Value& count, Site site) {
  const std::size_t size = list_items(list, site).size();
  return list_slice(std::move(list), 0, std::min(expect_count(count, 0, site), size));
}

Value drop(Value list, const Value& count, Site site) {
  const std::size_t size = list_items(list, site).size();
  return list_slice(std::move(list), std::min(expect_count(count, 0, site), size), size);
}

Value reverse(const Value& list, Site site) {
  const ItemRange all = list_items(list, site);
  Builder reversed(all.size());
  for (std::size_t index = all.size(); index-- > 0;) reversed.push(all[index]);
  return reversed.finish(Kind::List);
}

Value positions(const Value& list, const Value& item, Site site) {
  Builder found;
  std::int64_t position = 0;
  for (const Value& other : list_items(list, site)) {
    ++position;
    if (other == item) found.push(Word::small(position));
  }
  return found.finish(Kind::List);
}

Value zip(const Value& left, const Value& right, Site site) {
  const ItemRange firsts = list_items(left, site);
  const ItemRange seconds = list_items(right, site);
  Builder pairs;
  for (std::size_t index = 0; index < std::min(firsts.size(), seconds.size()); ++index) {
    const std::array pair{firsts[index], seconds[index]};
    pairs.push(make_collection(Kind::List, {pair.data(), pair.size()}));
  }
  return pairs.finish(Kind::List);
}

Value replicate(Machine& machine, const Value& item, const Value& count, Site site) {
  const std::size_t size = expect_count(count, 0, site);
  machine.check_enumeration(static_cast<double>(size), site);
  Builder copies(size);
  for (std::size_t index = 0; index < size; ++index) copies.push(item);
  return copies.finish(Kind::List);
}

Value flatten(const Value& list, Site site) {
  list_items(list, site);
  Builder leaves;
  // What is left of each list that has been entered. Lists can nest deeper than the stack.
  std::vector<Items> rests{flat_items(list)};
  while (!rests.empty()) {
    const Items rest = rests.back();
    rests.pop_back();
    const Value* nested = std::find_if(rest.begin(), rest.end(), is_list);
    std::for_each(rest.begin(), nested, [&](const Value& leaf) { leaves.push(leaf); });
    if (nested == rest.end()) continue;
    rests.emplace_back(nested + 1, static_cast<std::size_t>(rest.end() - nested - 1));
    rests.push_back(flat_items(*nested));
  }
  return leaves.finish(Kind::List);
}

Value remove_first(Value list, const Value& item) { return erase_first(std::move(list), item); }

Value join(Items collections) {
  Builder all;
  for (const Value& collection : collections) {
    for (const Value& item : items(collection)) all.push(item);
  }
  return all.finish(Kind::List);
}

}  // namespace asmc::rt::coreasm
