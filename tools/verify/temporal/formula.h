// Formulas of CTL* with past operators, in negation normal form and without duplicates.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <tuple>
#include <vector>

namespace asmc::rt::verify {

/// A formula and its negation differ in the lowest bit.
enum class Formula : std::uint32_t { True, False };

constexpr Formula operator!(Formula formula) {
  return static_cast<Formula>(static_cast<std::uint32_t>(formula) ^ 1U);
}

/// In pairs: each operator, then the one that its negation has.
enum class Operator : std::uint8_t {
  True,
  False,
  Atom,
  NotAtom,
  And,
  Or,
  SomePath,
  AllPaths,
  Next,
  NotNext,  ///< The same as `Next`, since every path goes on.
  Until,
  Release,
  Previous,
  WeakPrevious,
  Since,
  Triggered,
};

class Formulas {
 public:
  struct Node {
    Operator op = Operator::True;
    /// A unary operator has only the right operand.
    Formula left = Formula::True;
    Formula right = Formula::True;
    std::uint32_t atom = 0;
    /// Whether its truth depends only on where a path is now.
    bool is_state_formula = true;
    bool has_quantifier = false;
    bool has_past = false;
  };

  Formulas();

  Formula atom(std::uint32_t index);
  Formula both(Formula left, Formula right);
  Formula either(Formula left, Formula right) { return !both(!left, !right); }
  Formula all(std::span<const Formula> formulas);
  Formula some_path(Formula formula) { return make(Operator::SomePath, Formula::True, formula); }
  Formula all_paths(Formula formula) { return !some_path(!formula); }
  Formula next(Formula formula) { return make(Operator::Next, Formula::True, formula); }
  Formula until(Formula left, Formula right) { return make(Operator::Until, left, right); }
  Formula finally(Formula formula) { return until(Formula::True, formula); }
  Formula globally(Formula formula) { return !finally(!formula); }
  Formula previous(Formula formula) { return make(Operator::Previous, Formula::True, formula); }
  Formula since(Formula left, Formula right) { return make(Operator::Since, left, right); }

  Node operator[](Formula formula) const { return nodes_[static_cast<std::uint32_t>(formula)]; }

 private:
  Formula make(Operator op, Formula left, Formula right, std::uint32_t atom = 0);
  void add_with_negation(Node node);

  std::vector<Node> nodes_;
  std::map<std::tuple<Operator, Formula, Formula, std::uint32_t>, Formula> known_;
};

}  // namespace asmc::rt::verify
