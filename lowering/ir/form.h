// The C++ types in which a variable, an operand or a result can hold its value.
#pragma once

#include <cstdint>
#include <optional>

#include "lowering/ir/shape.h"
#include "sema/ir/operation.h"

namespace asmc::loops {

enum class Form : std::uint8_t { Bool, Int, Real, MaybeInt, Word, Value };

/// Whether a form holds every value of a shape.
bool fits(const Shape& shape, Form form);
/// The cheapest form that does.
Form form_of(const Shape& shape);
/// The forms in which a runtime function takes an operand, and gives its result.
Form form_of(sema::Operand operand);
Form result_form(const sema::Operation& operation);

/// Values whose words follow one another.
struct Run {
  Constant first;
  double length;
};

/// The shortest run that holds all of a shape but undef.
std::optional<Run> run_of(const Shape& whole);

}  // namespace asmc::loops
