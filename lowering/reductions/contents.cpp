#include "lowering/reductions/contents.h"

#include <algorithm>
#include <utility>

namespace asmc::reductions {
namespace {

bool raise(bool& flag, bool other) { return other && !std::exchange(flag, true); }

}  // namespace

bool include(Families& families, const Families& more) {
  const std::size_t size = families.size();
  if (&families != &more) families.insert(more.begin(), more.end());
  return families.size() != size;
}

bool Bias::include(const Bias& more) {
  bool has_grown = reductions::include(order, more.order);
  has_grown |= reductions::include(value, more.value);
  if (has_grown && reason == nullptr) {
    origin = more.origin;
    reason = more.reason;
  }
  return has_grown;
}

bool Contents::include(const Contents& more) {
  bool has_grown = reductions::include(elements, more.elements);
  for (std::size_t depth = 0; depth < kDepths; ++depth) {
    has_grown |= reductions::include(sorted_by[depth], more.sorted_by[depth]);
  }
  has_grown |= raise(is_string, more.is_string);
  has_grown |= raise(has_string, more.has_string);
  has_grown |= raise(has_set, more.has_set);
  has_grown |= raise(has_map, more.has_map);
  has_grown |= bias.include(more.bias);
  return has_grown;
}

Contents Contents::item() const {
  Contents item = *this;
  std::copy(sorted_by.begin() + 1, sorted_by.end(), item.sorted_by.begin());
  item.is_string = has_string;
  return item;
}

Contents Contents::blurred() const {
  Contents blurred = *this;
  blurred.sorted_by.fill(elements);
  blurred.is_string = has_string;
  blurred.has_set = true;
  return blurred;
}

Contents Contents::in_list() const {
  Contents list = *this;
  std::copy(sorted_by.begin(), sorted_by.end() - 1, list.sorted_by.begin() + 1);
  reductions::include(list.sorted_by.back(), sorted_by.back());
  list.sorted_by.front().clear();
  list.is_string = false;
  return list;
}

Contents Contents::in_set() const {
  Contents set = in_list();
  set.sorted_by.front() = elements;
  set.has_set = true;
  return set;
}

Contents element_of(sema::FamilyId family) { return {.elements = {family}}; }

Contents any_string() { return {.is_string = true, .has_string = true}; }

}  // namespace asmc::reductions
