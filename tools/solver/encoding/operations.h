// What the operations of the typed IR make of values that depend on the unknowns. One without a row
// in these tables is a gap.
#pragma once

#include <functional>
#include <map>

#include "tools/solver/encoding/bindings.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {

Value operate(Evaluation& evaluation, const sema::Operation& operation, Values operands, Span span);
/// What one of the operations that make a collection makes of these items.
Value gather(Evaluation& evaluation, const sema::Operation& maker, const Bindings& items,
             Span span);

/// One use of an operation. The accessors note a failure where an operand has another kind.
struct Operands {
  Evaluation& evaluation;
  const sema::Operation& operation;
  Values values;
  Span span;

  const Value& operator[](std::size_t index) const { return values[index]; }
  Term boolean_at(std::size_t index) const {
    return expect(evaluation, values[index], Kind::Bool, span);
  }
  Term integer_at(std::size_t index) const {
    return expect(evaluation, values[index], Kind::Integer, span);
  }
  /// Of any kind of number. It is an integer if the operand is sure to be one.
  Term number_at(std::size_t index) const;
  Members members_at(std::size_t index) const;

  using Test = bool (*)(Kind);
  /// What `compute` makes of the cases that pass the test. Another collection is a gap.
  Value on(std::size_t index, Test test, llvm::function_ref<Value(const Case&)> compute) const;
  /// Fails unless each operand is undef or passes the test.
  void expect_all(Test test) const;
  /// Undef if the condition holds.
  Value undef_if(Term condition, llvm::function_ref<Value()> compute) const;
  void fail_if(Term condition, const std::string& text) const {
    evaluation.fail_if(condition, span, text);
  }
  Value gap(const std::string& what, Term condition = boolean(true)) const {
    return evaluation.gap(span, what, condition);
  }
  /// A scalar of which only this is known, that the operands decide it.
  Term unknown_result(Sort sort, Interval bounds = {}) const {
    return unknown(sort, variables_of(values), bounds);
  }
};

using OperationTable = std::map<const sema::Operation*, std::function<Value(const Operands&)>>;

void add_arithmetic(OperationTable& table);
void add_lists(OperationTable& table);
void add_sets(OperationTable& table);

/// Of generators without variables.
Value list_in_order(const Generators& items);
/// CoreASM's `+`, of numbers or undef.
Value add_numbers(const Operands& operands);

Term is_number(const Value& value);
/// Any number, where the value is none.
Term number_in(const Value& value);
inline Term is_whole(Term number) { return equal(floor_of(number), number); }

}  // namespace asmc::solver
