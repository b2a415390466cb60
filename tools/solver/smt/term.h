// Formulas over Booleans, integers and reals, with uninterpreted functions and quantifiers.
//
// Equal terms are one node, which lives as long as the process. The constructors fold what is
// known, so that running a model on constants gives constants.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "tools/solver/smt/interval.h"

namespace asmc::solver {

enum class Sort : std::uint8_t { Bool, Int, Real };

enum class Op : std::uint8_t {
  Constant,  ///< A Boolean or an integer.
  Variable,  ///< To be bound by a quantifier, or replaced.
  Apply,     ///< Of a symbol.
  Not,
  And,
  Or,
  If,
  Equal,
  AtMost,
  Add,
  Multiply,
  Quotient,  ///< Of integers, such that the Modulo is never negative.
  Modulo,
  Divide,
  ToReal,
  Floor,
  Clamp,   ///< An integer, and the two constants that it is brought between.
  ForAll,  ///< Variables, then the body.
};

struct TermNode;

class Term {
 public:
  /// False.
  Term();
  explicit Term(const TermNode* node) : node_(node) {}

  const TermNode* operator->() const { return node_; }
  bool is_true() const;
  bool is_false() const;
  std::optional<std::int64_t> constant() const;
  /// Whether it has no free variable.
  bool is_closed() const;

  // These are about identity, and not about values.
  bool operator==(const Term&) const = default;
  bool operator<(const Term& other) const;

 private:
  const TermNode* node_;
};

using Terms = std::vector<Term>;

/// What a symbol stands for, where that matters.
enum class Purpose : std::uint8_t {
  Other,
  /// Its axiom says only that something is chosen if it can be, which few proofs need.
  Choice,
  Sum,
};

/// An unknown constant or function.
///
/// Its bounds and its axiom are taken for granted wherever it is applied. So they must be
/// satisfiable whatever the other symbols mean: an axiom that is not would prove everything.
struct Symbol {
  std::uint32_t id = 0;
  Sort sort = Sort::Bool;
  Interval bounds;
  /// The variables that stand for the arguments in the axiom.
  Terms parameters;
  std::optional<Term> axiom;
  Purpose purpose = Purpose::Other;
};

struct TermNode {
  Op op = Op::Constant;
  Sort sort = Sort::Bool;
  /// A constant's value, or a variable's number.
  std::int64_t number = 0;
  const Symbol* symbol = nullptr;
  Terms operands;

  std::uint32_t id = 0;
  /// The free ones, in order.
  Terms variables;
  Interval bounds;
  bool has_sum = false;
};

/// The work has outgrown the time or the memory that it may take.
struct Exhausted : std::runtime_error {
  using std::runtime_error::runtime_error;
};

Term boolean(bool value);
Term integer(std::int64_t value);
/// The shortest decimal that reads as this finite double.
Term decimal(double value);
Term new_variable(Sort sort);
Symbol& new_symbol(Sort sort, Interval bounds = {});
Term applied(const Symbol& symbol, Terms arguments = {});

Term operator!(Term term);
Term all(const Terms& terms);
Term any(const Terms& terms);
Term operator&(Term left, Term right);
Term operator|(Term left, Term right);
inline Term implies(Term left, Term right) { return (!left) | right; }
Term if_else(Term condition, Term first, Term second);

// Where an integer meets a real, it is converted.

Term equal(Term left, Term right);
Term at_most(Term left, Term right);
inline Term less(Term left, Term right) { return !at_most(right, left); }
Term within(Term number, Interval bounds);
Term operator+(Term left, Term right);
Term operator*(Term left, Term right);
inline Term operator-(Term term) { return integer(-1) * term; }
inline Term operator-(Term left, Term right) { return left + -right; }
Term quotient(Term left, Term right);
Term modulo(Term left, Term right);
Term divide(Term left, Term right);
Term to_real(Term number);
Term floor_of(Term number);
Term clamp(Term number, Interval bounds);
Term minimum(Term left, Term right);
Term maximum(Term left, Term right);

/// Just the quantifier; `for_all` first eliminates the variables that it can.
Term quantified(const Terms& variables, Term body);
/// The same operation on other operands.
Term rebuilt(Term term, Terms operands);
/// Adds the free variables of the term, and keeps the list in order.
void add_variables(Term term, Terms& variables);
bool mentions(Term term, const Terms& variables);

}  // namespace asmc::solver
