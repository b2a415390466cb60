// What the libraries of both languages do alike, once each has checked the operands in its own way.
#pragma once

#include <asmc/machine.h>
#include <asmc/value.h>

namespace asmc::rt {

/// The members must ascend.
Value subsets_of(Items members);
/// Fails if there are more than a run may enumerate.
Value all_subsets(Machine& machine, const Value& set, Site site);

Value erase_first(Value list, const Value& item);

double round_half_up(double number);

}  // namespace asmc::rt
