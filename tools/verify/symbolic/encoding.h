// Which bits stand for which locations. Both are found by evaluating the model again and again.
#pragma once

#include <asmc/value.h>

#include <cstdint>
#include <deque>
#include <map>
#include <vector>

#include "tools/verify/symbolic/cases.h"

namespace asmc::rt::verify::symbolic {

/// A location; or, without a function, the time, its tick or a choice.
struct Unknown {
  enum class Role : std::uint8_t { State, Input, Choice };

  /// The number of its value.
  std::size_t code_in(const Assignment& assignment) const;
  /// The last value also has the codes that are left over.
  Set has_code(std::size_t code) const;
  // These two are about the twins.
  const Value& next_value_in(const Assignment& assignment) const;
  Set will_have(const Value& value) const;

  Role role;
  std::uint32_t function;
  std::vector<Value> arguments;
  /// By code. The state's begin with the initial one.
  std::vector<Value> values;
  std::map<Value, std::size_t, Ascending> codes;
  /// Up to so many values are added before a step that gives them has been reached.
  std::size_t room = 16;
  bool is_written = false;
  /// Highest first.
  std::vector<Bit> bits;
  Cases cases;
  /// When the latest evaluation first met it.
  std::size_t rank = 0;
};

class Encoding {
 public:
  explicit Encoding(Diagrams& diagrams) : diagrams_(diagrams) {}

  /// Null if it has not been added.
  Unknown* find(std::uint32_t function, Items arguments);
  Unknown& add(Unknown::Role role, std::uint32_t function, Items arguments,
               std::vector<Value> values);
  /// Its values, for an evaluation that needs them.
  const Cases& use(Unknown& unknown);
  void add_value(Unknown& unknown, const Value& value);

  /// Hands out the bits afresh. No other set may be left.
  void lay_out();
  /// Whether there are no unknowns and no values that the layout lacks.
  bool is_settled() const { return is_settled_; }

  std::deque<Unknown>& unknowns() { return unknowns_; }
  /// For an automaton to use. They have twins too.
  const std::vector<Bit>& formula_bits() const { return formula_bits_; }
  std::vector<Bit> bits_for(Unknown::Role role) const;

 private:
  void give_bits(Unknown& unknown);

  Diagrams& diagrams_;
  std::deque<Unknown> unknowns_;
  /// By the list of the function and the arguments.
  std::map<Value, Unknown*, Ascending> by_key_;
  std::vector<Bit> formula_bits_;
  std::size_t used_ = 0;
  bool is_settled_ = true;
};

}  // namespace asmc::rt::verify::symbolic
