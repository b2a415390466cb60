// A set of values, told by their forms and by bounds on their numbers.
#pragma once

#include <map>
#include <vector>

#include "tools/solver/values/unknowns.h"

namespace asmc::solver {

/// Whether a bound that has to move goes further, so that it can move only a few times.
enum class Growth : bool { Exact, Widening };

class Shape {
 public:
  /// False if no shape describes the value, as for a bag.
  [[nodiscard]] bool add(const Value& value, Growth growth = Growth::Exact) {
    return add(value, growth, 0);
  }
  /// Any value of the shape.
  Value any_value(const Unknowns& unknowns) const;

  bool operator==(const Shape& other) const;

 private:
  struct Part {
    /// Of a scalar, or of a list's length.
    Interval bounds;
    /// Also the first items of a list, and a map's key and value.
    std::vector<Shape> fields;
    /// At most one, for all the items of a list or a set.
    std::vector<Shape> items;
    bool operator==(const Part&) const = default;
  };

  bool add(const Value& value, Growth growth, int depth);
  bool add(const Case& added, Growth growth, int depth);
  static Value any_value(Form form, const Part& part, const Unknowns& unknowns);
  /// Generators that give each value of the shape.
  Generators patterns(const Unknowns& unknowns) const;
  static Generators patterns(Form form, const Part& part, const Unknowns& unknowns);

  std::map<Form, Part> parts_;
};

}  // namespace asmc::solver
