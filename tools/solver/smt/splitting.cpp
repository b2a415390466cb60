#include "tools/solver/smt/splitting.h"

#include <map>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::solver {
namespace {

constexpr std::size_t kFewestTermsToSplit = 600;
constexpr std::size_t kAtomsTried = 3;
constexpr int kDeepestSplit = 5;
/// Of the two halves together.
constexpr double kMostGrowth = 1.4;

bool is_atom(Term term) { return term->op == Op::Apply && term->operands.empty(); }

/// The term that a constant is defined to equal, or else the constant.
Term definition_of(Term constant) {
  const std::optional<Term>& axiom = constant->symbol->axiom;
  for (const Term part : axiom ? (*axiom)->operands : Terms()) {
    if (part != constant && part->sort == constant->sort && equal(constant, part) == *axiom)
      return part;
  }
  return constant;
}

/// Puts in these values, and the definitions of constants.
Term simplified(Term term, std::map<Term, Term>& results) {
  if (const auto known = results.find(term); known != results.end()) return known->second;
  if (is_atom(term)) {
    results[term] = term;
    return results[term] = simplified(definition_of(term), results);
  }
  Terms operands = term->operands;
  for (Term& operand : operands) operand = simplified(operand, results);
  return results[term] = operands == term->operands ? term : rebuilt(term, std::move(operands));
}

Term with_value(Term formula, Term atom, bool value) {
  std::map<Term, Term> results = {{atom, boolean(value)}};
  return simplified(formula, results) & equal(atom, boolean(value));
}

/// How many terms each part of the formula is an operand of.
std::map<Term, std::size_t> uses_in(Term formula) {
  std::map<Term, std::size_t> uses;
  for (Terms pending = {formula}; !pending.empty();) {
    const Term term = pending.back();
    pending.pop_back();
    if (uses[term]++ == 0) llvm::append_range(pending, term->operands);
  }
  return uses;
}

void add_cases(Term formula, int depth, Terms& cases) {
  if (formula.is_false()) return;
  const std::map<Term, std::size_t> uses = uses_in(formula);
  if (depth == kDeepestSplit || uses.size() < kFewestTermsToSplit) return cases.push_back(formula);
  std::vector<std::pair<std::size_t, Term>> atoms;
  for (const auto& [term, count] : uses) {
    if (is_atom(term) && term->sort == Sort::Bool && count > 1) atoms.emplace_back(count, term);
  }
  std::sort(atoms.rbegin(), atoms.rend());
  atoms.resize(std::min(atoms.size(), kAtomsTried));
  for (const auto& [count, atom] : atoms) {
    const Term first = with_value(formula, atom, true);
    const Term second = with_value(formula, atom, false);
    const auto size = static_cast<double>(uses_in(first).size() + uses_in(second).size());
    if (size > kMostGrowth * static_cast<double>(uses.size())) continue;
    add_cases(first, depth + 1, cases);
    return add_cases(second, depth + 1, cases);
  }
  cases.push_back(formula);
}

}  // namespace

Terms split_into_cases(Term formula) {
  std::map<Term, Term> results;
  Terms cases;
  add_cases(simplified(formula, results), 0, cases);
  return cases;
}

}  // namespace asmc::solver
