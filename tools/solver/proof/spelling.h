// The values that a solution gives, as text.
#pragma once

#include <string>

#include "sema/ir/model.h"
#include "tools/solver/smt/solver.h"
#include "tools/solver/values/value.h"

namespace asmc::solver {

enum class Notation : bool { Model, Json };

class Speller {
 public:
  Speller(const sema::Model& model, Solver& solver, Notation notation)
      : model_(model), solver_(solver), notation_(notation) {}

  std::string spell(const Value& value) const;
  /// With commas between them.
  std::string spell(const Values& values) const;

 private:
  std::string spell(const Case& value) const;
  std::string spell_real(Term number) const;
  std::string spell_collection(const Case& collection) const;
  Values items_of(const Case& collection) const;
  std::string name(const std::string& text) const;
  std::string tagged(const char* tag, const std::string& json) const;

  const sema::Model& model_;
  Solver& solver_;
  Notation notation_;
};

}  // namespace asmc::solver
