#include "lowering/analysis/fractions.h"

#include "llvm/ADT/STLExtras.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

namespace lib = op::coreasm;

// Each with its variant for words, if it has one.
constexpr const Operation* kPassOnFractions[] = {
    &op::kPlus,         &op::kWordAdd,        &op::kNumberSubtract,
    &op::kWordSubtract, &op::kNumberMultiply, &op::kWordMultiply,
    &op::kNumberNegate, &op::kWordNegate,     &op::kNumberPower,
    &op::kWordPower,    &lib::kAddToSum,      &lib::kAbs,
    &lib::kMin,         &lib::kMax,           &lib::kPow};
constexpr const Operation* kMakeFractions[] = {
    &op::kNumberDivide, &op::kWordDivide, &op::kChooseFraction, &lib::kSqrt,
    &lib::kExp,         &lib::kLog,       &lib::kSin,           &lib::kCos,
    &lib::kTan,         &lib::kAtan,      &lib::kAtan2,         &lib::kHypot};

/// Only a language whose numbers are all doubles has these. In the other, 2 and 2.0 differ.
bool shows_only_doubles(const Node& node) {
  return node.kind == Kind::Operate && !node.is(op::kChooseFraction) &&
         (llvm::is_contained(kPassOnFractions, node.operation) ||
          llvm::is_contained(kMakeFractions, node.operation));
}

}  // namespace

bool fits_double(const Shape& shape) {
  return shape.is_only(kinds::kNumber | kinds::kUndef | kinds::kUnset) && !shape.large;
}

Fractions::Fractions(const Program& program)
    : first_variable_(static_cast<Source>(1 + program.storage.size())),
      first_routine_(static_cast<Source>(first_variable_ + program.variables.size())),
      is_reached_(first_routine_ + program.routines.size()) {
  std::vector<std::vector<Source>> targets(is_reached_.size());
  const auto flow = [&](const Node& value, Source target) {
    for_each_source(value, [&](Source source) { targets[source].push_back(target); });
  };
  bool has_only_doubles = false;
  for (const RoutineId id : program.routines.ids()) {
    flow(program.routines[id].body, source_of(id));
    walk(program.routines[id].body, [&](const Node& node) {
      has_only_doubles = has_only_doubles || shows_only_doubles(node);
      if (node.kind == Kind::Update || node.kind == Kind::Remember) {
        flow(node.children[0], source_of(node.function));
      } else if (node.kind == Kind::Let || node.kind == Kind::Assign) {
        flow(node.children[0], source_of(node.variable));
      } else if (node.kind == Kind::Call) {
        for (const auto& [argument, parameter] :
             llvm::zip(node.children, program.routines[node.routine].parameters))
          flow(argument, source_of(parameter));
      }
    });
  }
  for (std::vector<Source> next(has_only_doubles ? 1 : 0, kOrigin); !next.empty();) {
    const Source source = next.back();
    next.pop_back();
    if (is_reached_[source]) continue;
    is_reached_[source] = true;
    llvm::append_range(next, targets[source]);
  }
}

bool Fractions::include(const Node& term) const {
  bool found = false;
  for_each_source(term, [&](Source source) { found = found || is_reached_[source]; });
  return found;
}

void Fractions::for_each_source(const Node& term, llvm::function_ref<void(Source)> visit) const {
  if (!term.shape.fractional) return;
  llvm::ArrayRef<Node> parts;
  switch (term.kind) {
    case Kind::Constant:
      return visit(kOrigin);
    case Kind::Variable:
      return visit(source_of(term.variable));
    case Kind::Read:
      return visit(source_of(term.function));
    case Kind::Call:
      return visit(source_of(term.routine));
    case Kind::Operate:
      if (llvm::is_contained(kMakeFractions, term.operation)) return visit(kOrigin);
      if (llvm::is_contained(kPassOnFractions, term.operation)) parts = term.children;
      break;
    case Kind::OrElse:
      parts = term.children;
      break;
    case Kind::Remember:
      parts = term.children.front();
      break;
    case Kind::If:
      parts = llvm::ArrayRef(term.children).drop_front();
      break;
    case Kind::Let:
    case Kind::Par:
      parts = llvm::ArrayRef(term.children).take_back();
      break;
    default:
      break;
  }
  for (const Node& part : parts) for_each_source(part, visit);
}

}  // namespace asmc::loops
