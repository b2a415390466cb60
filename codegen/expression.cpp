#include "codegen/expression.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace asmc::codegen {
namespace {

/// Text that goes before and after an expression.
struct Conversion {
  Form from;
  Form to;
  const char* before;
  const char* after;
};

// Between any other two forms, the way leads through Value.
constexpr std::array kConversions{
    Conversion{Form::Bool, Form::Word, "rt::Word::boolean(", ")"},
    Conversion{Form::Bool, Form::Value, "rt::box(", ")"},
    Conversion{Form::Int, Form::Real, "static_cast<double>(", ")"},
    Conversion{Form::Int, Form::MaybeInt, "rt::MaybeInt{", "}"},
    Conversion{Form::Int, Form::Word, "rt::Word{", "}"},
    Conversion{Form::Int, Form::Value, "rt::box(", ")"},
    Conversion{Form::Real, Form::Word, "rt::Word::real(", ")"},
    Conversion{Form::Real, Form::Value, "rt::box(", ")"},
    Conversion{Form::MaybeInt, Form::Int, "", ".value"},
    Conversion{Form::MaybeInt, Form::Word, "rt::to_word(", ")"},
    Conversion{Form::MaybeInt, Form::Value, "rt::box(", ")"},
    Conversion{Form::Word, Form::Bool, "", ".is_true()"},
    Conversion{Form::Word, Form::Int, "", ".bits"},
    Conversion{Form::Word, Form::Real, "", ".real()"},
    Conversion{Form::Word, Form::MaybeInt, "rt::to_maybe_int(", ")"},
    Conversion{Form::Word, Form::Value, "rt::Value(", ")"},
    Conversion{Form::Value, Form::Bool, "", ".is_true()"},
    Conversion{Form::Value, Form::Int, "", ".integer()"},
    Conversion{Form::Value, Form::Real, "", ".word().real()"},
    Conversion{Form::Value, Form::MaybeInt, "rt::to_maybe_int(", ")"},
    Conversion{Form::Value, Form::Word, "", ".word()"},
};

Expression convert_unchecked(Expression from, Form to) {
  if (from.form == to) return from;
  const auto* found = std::ranges::find_if(
      kConversions, [&](const Conversion& row) { return row.from == from.form && row.to == to; });
  if (found == kConversions.end())
    return convert_unchecked(convert_unchecked(std::move(from), Form::Value), to);
  return {absl::StrCat(found->before, *found->before == '\0' ? from.operand() : from.text,
                       found->after),
          to, from.is_ordered};
}

}  // namespace

const char* type_name(Form form) {
  constexpr std::array kNames{"bool",         "std::int64_t", "double",
                              "rt::MaybeInt", "rt::Word",     "rt::Value"};
  return kNames.at(static_cast<std::size_t>(form));
}

bool needs_check(Form from, const loops::Shape& shape, Form to) {
  return from != to && to <= Form::Real && !fits(shape, to) &&
         !(from == Form::Int && to == Form::Real);
}

Expression convert(Expression from, const loops::Shape& shape, Form to, const std::string& site) {
  if (!needs_check(from.form, shape, to)) {
    // A small integer needs no test of its size to be boxed, or unboxed.
    if (shape.is_immediate() && (from.form == Form::Int || to == Form::Int) &&
        (from.form == Form::Value || to == Form::Value)) {
      from = convert_unchecked(std::move(from), Form::Word);
    }
    return convert_unchecked(std::move(from), to);
  }
  if (from.form == Form::Word && to != Form::Real &&
      fits(shape.without(loops::kinds::kUndef), to)) {
    const char* wanted = to == Form::Bool ? "true or false" : "an integer";
    return convert_unchecked(
        {absl::StrCat("rt::expect_defined(", from.text, ", \"", wanted, "\", ", site, ")"),
         Form::Word, true},
        to);
  }
  if (from.form != Form::Word && !(from.form == Form::MaybeInt && to == Form::Int)) {
    from = convert_unchecked(std::move(from), Form::Value);
  }
  constexpr std::array kChecks{"rt::expect_bool(", "rt::expect_int(", "rt::expect_real("};
  return {absl::StrCat(kChecks.at(static_cast<std::size_t>(to)), from.text, ", ", site, ")"), to,
          true};
}

std::string comma_separated(const std::vector<Expression>& expressions) {
  return absl::StrJoin(expressions, ", ",
                       [](std::string* out, const Expression& each) { *out += each.text; });
}

bool any_ordered(const std::vector<Expression>& expressions) {
  return std::ranges::any_of(expressions, &Expression::is_ordered);
}

std::string as_items(const std::vector<Expression>& expressions) {
  return expressions.empty() ? "rt::Items()"
                             : absl::StrCat("rt::operands({", comma_separated(expressions), "})");
}

}  // namespace asmc::codegen
