#include "lowering/timing/estimate.h"

#include <algorithm>

namespace asmc::loops::timing {

void Estimate::add(const Form& form, Bounds offset) {
  Bounds& known = forms.try_emplace(form, offset).first->second;
  known = {std::min(known.low, offset.low), std::max(known.high, offset.high)};
  if (known.low < -kSmallLimit || known.high > kSmallLimit) known = kAnyOffset;
}

void Estimate::include(const Estimate& other) {
  plain = join(plain, other.plain);
  for (const auto& [form, offset] : other.forms) add(form, offset);
  printed.insert(other.printed.begin(), other.printed.end());
  places.insert(other.places.begin(), other.places.end());
}

void Estimate::include_widely(const Estimate& other, const sema::Declarations& declarations) {
  const Estimate before = *this;
  include(other);
  plain = widen(before.plain, plain, declarations);
  for (const auto& [form, offset] : before.forms) {
    if (forms[form] != offset) forms[form] = kAnyOffset;
  }
}

Shape Estimate::shape() const {
  return forms.empty() ? plain : join(plain, Shape::of_kinds(kinds::kNumber));
}

}  // namespace asmc::loops::timing
