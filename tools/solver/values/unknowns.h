// Where the unknowns of a state or of its inputs come from.
#pragma once

#include <map>
#include <string>
#include <utility>

#include "llvm/ADT/ArrayRef.h"
#include "tools/solver/values/value.h"

namespace asmc::solver {

/// The first application of each symbol, by its name.
using Vocabulary = std::map<std::string, Term>;

/// A name and arguments. Under one name it always gives the same symbol, applied to the arguments.
class Unknowns {
 public:
  Unknowns(Vocabulary& vocabulary, std::string name)
      : vocabulary_(&vocabulary), name_(std::move(name)) {}

  Unknowns part(const std::string& name, const Terms& more_arguments = {}) const;
  Unknowns part(std::size_t number, const Terms& more_arguments = {}) const {
    return part(std::to_string(number), more_arguments);
  }
  Term scalar(Sort sort, Interval bounds = {}) const;
  const Terms& arguments() const { return arguments_; }

 private:
  Vocabulary* vocabulary_;
  std::string name_;
  Terms arguments_;
};

/// Any one of the values.
Value any_of(llvm::ArrayRef<Value> options, const Unknowns& unknowns);

/// Any integer from the first to the last, if there is one.
Term any_between(Term first, Term last, const Unknowns& unknowns);

/// Any item that the generators give. Its guard says whether there is one.
Generator any_member(const Generators& generators, const Unknowns& unknowns);

/// One way that the arguments of a location may be.
struct Key {
  Term guard;
  /// Tells their kinds, and all about them that is no number.
  std::string signature;
  Terms numbers;
  /// For each of those, whether the model sees it as a number.
  std::vector<bool> are_numeric;
  Values arguments;

  /// With a new variable for each number.
  Key generalized() const;
  /// With these numbers.
  Key at(const Terms& others) const;
};

/// None if an argument may be a collection of no fixed size. `most_integers` is as for
/// `alternatives`.
std::optional<std::vector<Key>> keys_of(const Values& arguments, double most_integers);

}  // namespace asmc::solver
