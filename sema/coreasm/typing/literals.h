// What the literals of a model tell about numbers.
#pragma once

#include <optional>

#include "sema/coreasm/typing/type.h"

namespace asmc::sema::coreasm::typing {

/// The value of `3` or `-3`.
std::optional<double> number_in(const ast::Term& term);

/// Whether a number is in an Interval, if the text of both tells.
std::optional<bool> is_within(const ast::Term& term, TypeRef type);

}  // namespace asmc::sema::coreasm::typing
