// Does the arithmetic on fractions in plain doubles, and not in words that are tried as integers
// first. A value is decoded where it enters such a term, and encoded where it leaves:
//
//   number.add (x, number.multiply (v, 0.5))
//   encode (real_add (decode (x), real_multiply (decode (v), decode (0.5))))
//
// A variable that is bound to a fraction holds the double. For a cell that does too, decoding and
// encoding cost nothing.

#include <algorithm>
#include <set>
#include <utility>

#include "lowering/analysis/fractions.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

struct Counterpart {
  const Operation* on_words;
  const Operation* on_numbers;
  /// For operands that may be undef, if there is one.
  const Operation* lifted = nullptr;
};

constexpr Counterpart kCounterparts[] = {
    {&op::kWordAdd, &op::kRealAdd, &op::kDoubleAdd},
    {&op::kWordSubtract, &op::kRealSubtract, &op::kDoubleSubtract},
    {&op::kWordMultiply, &op::kRealMultiply, &op::kDoubleMultiply},
    {&op::kWordDivide, &op::kRealDivide, &op::kDoubleDivide},
    {&op::kWordLess, &op::kRealLess, &op::kDoubleLess},
    {&op::kWordAtMost, &op::kRealLessEqual, &op::kDoubleAtMost},
    {&op::kWordGreater, &op::kRealGreater, &op::kDoubleGreater},
    {&op::kWordAtLeast, &op::kRealGreaterEqual, &op::kDoubleAtLeast},
    {&op::kWordNegate, &op::kRealNegate},
    {&op::coreasm::kAddToSum, &op::kRealAdd, &op::kDoubleAdd},
    {&op::coreasm::kAbs, &op::asmetal::kRealAbs},
    {&op::coreasm::kSqrt, &op::asmetal::kRealSqrt},
    {&op::coreasm::kMin, &op::asmetal::kRealMin},
    {&op::coreasm::kMax, &op::asmetal::kRealMax},
};

bool is_number(const Node& term) { return !term.shape.is_empty() && fits_double(term.shape); }
bool is_encoding(const Node& term) { return term.is(op::kEncode) || term.is(op::kEncodeDefined); }

Node as_double(Node term) {
  term.shape = Shape::of_kinds(kinds::kReal);
  return term;
}

Node encoded(Node number, const Shape& shape) {
  const Build build{number.site};
  Node word = build.apply(shape.may_be(kinds::kUndef) ? op::kEncode : op::kEncodeDefined,
                          as_double(std::move(number)));
  word.shape = shape;
  return word;
}

Node decoded(Node term) {
  if (term.shape.is_empty()) return term;
  if (is_encoding(term)) return std::move(term.children[0]);
  if (term.kind != Kind::If && term.kind != Kind::Let) {
    const Build build{term.site};
    return as_double(build.apply(op::kDecode, std::move(term)));
  }
  for (Node& branch : llvm::MutableArrayRef(term.children).drop_front())
    branch = decoded(std::move(branch));
  return as_double(std::move(term));
}

class Rewriter {
 public:
  explicit Rewriter(Program& program) : program_(program), fractions_(program) {}

  void run() {
    for (Routine& routine : program_.routines) visit(routine.body);
    for (const VariableId variable : doubles_)
      program_.variables[variable].shape = Shape::of_kinds(kinds::kReal);
  }

 private:
  bool holds_double(VariableId variable) const {
    return program_.is_fixed(variable) && fractions_.include(variable) &&
           fits_double(program_.variables[variable].shape);
  }

  /// Of a term that has been rewritten.
  bool is_fraction(const Node& term) const {
    if (term.kind == Kind::If)
      return is_fraction(term.children[1]) || is_fraction(term.children[2]);
    if (term.kind == Kind::Let) return is_fraction(term.children[1]);
    return is_encoding(term) || fractions_.include(term);
  }

  void visit(Node& node) {
    const bool binds_double = node.kind == Kind::Let && holds_double(node.variable);
    if (binds_double) doubles_.insert(node.variable);
    for (Node& child : node.children) visit(child);
    if (binds_double) node.children[0] = decoded(std::move(node.children[0]));
    if (node.kind == Kind::Operate) rewrite_operation(node);
    if (node.kind == Kind::Variable && doubles_.contains(node.variable))
      node = encoded(node, node.shape);
    if (node.kind == Kind::Update && program_.storage[node.function].encoding == Encoding::Double)
      encode_once(node.children[0]);
  }

  // The branches of a conditional would meet in a plain word, which the cell would have to decode.
  static void encode_once(Node& value) {
    if ((value.kind != Kind::If && value.kind != Kind::Let) || !is_number(value)) return;
    const Shape shape = value.shape;
    value = encoded(decoded(std::move(value)), shape);
  }

  void rewrite_operation(Node& node) const {
    const auto* found = std::ranges::find(kCounterparts, node.operation, &Counterpart::on_words);
    if (found == std::end(kCounterparts) || !std::ranges::all_of(node.children, is_number)) return;
    const auto may_be_undef = [](const Node& operand) {
      return operand.shape.may_be(kinds::kUndef);
    };
    const Operation* operation =
        std::ranges::any_of(node.children, may_be_undef) ? found->lifted : found->on_numbers;
    const auto is_one = [&](const Node& operand) { return is_fraction(operand); };
    const bool makes_fraction = node.is(op::kWordDivide) || node.is(op::coreasm::kSqrt);
    if (operation == nullptr || !(makes_fraction || std::ranges::any_of(node.children, is_one)))
      return;
    node.operation = operation;
    for (Node& operand : node.children) operand = decoded(std::move(operand));
    if (operation->yield() != sema::Yield::Real) return;
    const Shape shape = node.shape;
    node = encoded(std::move(node), shape);
  }

  Program& program_;
  Fractions fractions_;
  std::set<VariableId> doubles_;
};

}  // namespace

void compute_in_doubles(Program& program) { Rewriter(program).run(); }

}  // namespace asmc::loops
