// A sum over an unbounded set is an unknown function, which sums of the same form share:
//
//   sum of f(x) where g(x) = c          =>  s(c)
//   sum of (if x = a then v else f(x))  =>  (sum of f(x)) + v - f(a)
#include <set>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/smt/quantifiers.h"

namespace asmc::solver {
namespace {

/// The same variable each time, so that equal forms are equal terms.
Term placeholder(std::size_t position, Sort sort) {
  static std::map<std::pair<std::size_t, Sort>, Term> placeholders;
  const auto [entry, is_new] = placeholders.try_emplace({position, sort});
  if (is_new) entry->second = new_variable(sort);
  return entry->second;
}

/// Has placeholders for the variables, and for the largest parts that mention none of them.
class SumForm {
 public:
  explicit SumForm(const Terms& variables) : bound_(variables) {
    for (const Term variable : variables) {
      own.push_back(forms_[variable] = placeholder(own.size(), variable->sort));
    }
  }

  Term of(Term term) {
    if (term.constant()) return term;
    if (const auto known = forms_.find(term); known != forms_.end()) return known->second;
    if (!mentions(term, bound_)) {
      arguments.push_back(term);
      parameters.push_back(placeholder(own.size() + parameters.size(), term->sort));
      return forms_[term] = parameters.back();
    }
    Terms operands = term->operands;
    if (term->op == Op::ForAll) bound_.insert(bound_.end(), operands.begin(), operands.end() - 1);
    for (Term& operand : operands) operand = of(operand);
    return forms_[term] = rebuilt(term, std::move(operands));
  }

  Terms own;
  Terms parameters;
  Terms arguments;

 private:
  Terms bound_;
  std::map<Term, Term> forms_;
};

/// A part of the form `variable = point`.
std::optional<Term> find_point_test(Term term, Term variable, std::set<Term>& seen) {
  if (term->op == Op::ForAll || !mentions(term, {variable}) || !seen.insert(term).second)
    return std::nullopt;
  const Terms& operands = term->operands;
  if (term->op == Op::Equal && llvm::is_contained(operands, variable) &&
      mentions(operands[0], {variable}) != mentions(operands[1], {variable})) {
    return term;
  }
  for (const Term operand : operands) {
    if (const std::optional<Term> test = find_point_test(operand, variable, seen)) return test;
  }
  return std::nullopt;
}

Term sum_axiom(Term sum, const Terms& variables, Term summand) {
  const Term zero = integer(0);
  return implies(quantified(variables, at_most(zero, summand)),
                 at_most(zero, sum) & quantified(variables, at_most(summand, sum))) &
         implies(quantified(variables, at_most(summand, zero)), at_most(sum, zero));
}

Term sum_of_summands(const Terms& variables, Term summand) {
  if (!mentions(summand, variables)) return integer(0);  // Any other constant has no finite sum.
  std::set<Term> seen;
  if (const auto test = find_point_test(summand, variables[0], seen);
      test && variables.size() == 1) {
    const Term elsewhere = Substitution({*test}, {boolean(false)})(summand);
    Substitution at_point(variables,
                          {(*test)->operands[(*test)->operands[0] == variables[0] ? 1 : 0]});
    return sum_of_summands(variables, elsewhere) + at_point(summand) - at_point(elsewhere);
  }
  static std::map<std::pair<Term, Terms>, const Symbol*> symbols;
  SumForm form(variables);
  const Term general = form.of(summand);
  Terms placeholders = form.own;
  placeholders.push_back(boolean(false));
  llvm::append_range(placeholders, form.parameters);
  const Symbol*& symbol = symbols[{general, placeholders}];
  if (symbol == nullptr) {
    Symbol& made =
        new_symbol(summand->sort, general->bounds.low >= 0 ? Interval::from(0) : Interval());
    made.purpose = Purpose::Sum;
    made.parameters = form.parameters;
    made.axiom = sum_axiom(applied(made, form.parameters), form.own, general);
    symbol = &made;
  }
  return applied(*symbol, form.arguments);
}

}  // namespace

Term sum_over(const Terms& variables, Term guard, Term weight) {
  const Term summand = if_else(guard, weight, integer(0));
  return variables.empty() ? summand : sum_of_summands(variables, summand);
}

}  // namespace asmc::solver
