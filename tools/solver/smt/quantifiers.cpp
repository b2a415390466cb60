#include "tools/solver/smt/quantifiers.h"

#include <set>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::solver {
namespace {

Terms bound_variables(Term quantifier) {
  return {quantifier->operands.begin(), quantifier->operands.end() - 1};
}

/// What the variable must be for `side` to equal `other`, which does not mention it.
std::optional<Term> isolate(Term variable, Term side, Term other) {
  if (side == variable) return other;
  if (side->op == Op::ToReal) return isolate(variable, side->operands[0], floor_of(other));
  if (side->op != Op::Add) return std::nullopt;
  for (const std::size_t index : {0U, 1U}) {
    const Term rest = side->operands[1 - index];
    if (!mentions(rest, {variable})) return isolate(variable, side->operands[index], other - rest);
  }
  return std::nullopt;
}

/// The one value of the variable for which the condition may hold, if an equation tells it.
std::optional<Term> forced_value(Term variable, Term condition) {
  if (!mentions(condition, {variable})) return std::nullopt;
  const Terms& operands = condition->operands;
  if (condition->op == Op::And) {
    for (const Term part : operands) {
      if (const std::optional<Term> value = forced_value(variable, part)) return value;
    }
  } else if (condition->op == Op::Equal) {
    if (!mentions(operands[1], {variable})) return isolate(variable, operands[0], operands[1]);
    if (!mentions(operands[0], {variable})) return isolate(variable, operands[1], operands[0]);
  }
  return std::nullopt;
}

/// Takes the forced variables out of the list, and puts their values into the other two.
void eliminate(Terms& variables, Term& condition, Terms& terms) {
  std::erase_if(variables, [&](Term variable) {
    const std::optional<Term> value = forced_value(variable, condition);
    if (!value) return false;
    Substitution put({variable}, {*value});
    condition = put(condition);
    for (Term& term : terms) term = put(term);
    return true;
  });
}

Term instantiated(Term formula, bool is_wanted, Terms& constants,
                  std::map<std::pair<Term, bool>, Term>& done) {
  if (const auto known = done.find({formula, is_wanted}); known != done.end()) return known->second;
  Term result = formula;
  if (formula->op == Op::ForAll && !is_wanted) {
    Terms examples;
    for (const Term variable : bound_variables(formula))
      examples.push_back(unknown(variable->sort, {}));
    llvm::append_range(constants, examples);
    const Term body = Substitution(bound_variables(formula), examples)(formula->operands.back());
    result = instantiated(body, is_wanted, constants, done);
  } else if (formula->op == Op::Not || formula->op == Op::And || formula->op == Op::Or) {
    Terms operands = formula->operands;
    for (Term& operand : operands) {
      operand = instantiated(operand, is_wanted != (formula->op == Op::Not), constants, done);
    }
    result = rebuilt(formula, std::move(operands));
  }
  return done[{formula, is_wanted}] = result;
}

/// With a context, it is a choice.
Substitution example(const Terms& variables, Term condition, const Terms* context) {
  Terms open = variables;
  Terms values = variables;
  eliminate(open, condition, values);

  Terms parameters = condition->variables;
  for (const Term variable : context != nullptr ? *context : Terms())
    add_variables(variable, parameters);
  std::erase_if(parameters, [&](Term variable) { return llvm::is_contained(open, variable); });
  std::vector<Symbol*> symbols;
  Terms examples;
  for (const Term variable : open) {
    symbols.push_back(&new_symbol(variable->sort));
    examples.push_back(applied(*symbols.back(), parameters));
  }
  Substitution put(open, examples);
  for (Symbol* symbol : symbols) {
    symbol->parameters = parameters;
    if (context != nullptr) symbol->purpose = Purpose::Choice;
    symbol->axiom = put(condition) | quantified(open, !condition);
  }
  for (Term& value : values) value = put(value);
  return {variables, values};
}

}  // namespace

Substitution::Substitution(const Terms& from, const Terms& to) {
  for (std::size_t index = 0; index < from.size(); ++index) {
    results_[from[index]] = to[index];
    add_variables(from[index], replaced_);
    add_variables(to[index], introduced_);
  }
}

Substitution Substitution::renaming(Terms& variables) {
  const Terms old = variables;
  for (Term& variable : variables) variable = new_variable(variable->sort);
  return {old, variables};
}

bool Substitution::would_capture(const Terms& variables) const {
  return llvm::any_of(variables, [&](Term variable) {
    return llvm::is_contained(replaced_, variable) || llvm::is_contained(introduced_, variable);
  });
}

Term Substitution::operator()(Term term) {
  if (!mentions(term, replaced_)) return term;
  if (const auto known = results_.find(term); known != results_.end()) return known->second;
  if (term->op == Op::ForAll) {
    Terms variables = bound_variables(term);
    Term body = term->operands.back();
    if (would_capture(variables)) body = renaming(variables)(body);
    return results_[term] = quantified(variables, (*this)(body));
  }
  Terms operands = term->operands;
  for (Term& operand : operands) operand = (*this)(operand);
  return results_[term] = rebuilt(term, std::move(operands));
}

Term exists(Terms variables, Term condition) {
  Terms none;
  eliminate(variables, condition, none);
  return !quantified(variables, !condition);
}

Substitution witness(const Terms& variables, Term condition) {
  return example(variables, condition, nullptr);
}

Substitution choice(const Terms& variables, Term condition, const Terms& context) {
  return example(variables, condition, &context);
}

Term unknown(Sort sort, const Terms& variables, Interval bounds) {
  return applied(new_symbol(sort, bounds), variables);
}

Term named(Term term) {
  const Term core = term->op == Op::Not || term->op == Op::ToReal ? term->operands[0] : term;
  if (!term.is_closed() || core->operands.empty()) return term;
  static std::map<Term, Term> names;
  const auto [entry, is_new] = names.try_emplace(term);
  if (is_new) {
    Symbol& symbol = new_symbol(term->sort, term->bounds);
    entry->second = applied(symbol);
    symbol.axiom = equal(entry->second, term);
  }
  return entry->second;
}

Term with_examples(Term formula, Terms& constants) {
  std::map<std::pair<Term, bool>, Term> done;
  return instantiated(formula, true, constants, done);
}

}  // namespace asmc::solver
