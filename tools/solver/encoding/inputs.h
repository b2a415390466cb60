// The inputs of one state: any values of the declared types, as `verify` would try them.
#pragma once

#include <vector>

#include "tools/solver/encoding/encoding.h"
#include "tools/solver/values/unknowns.h"

namespace asmc::solver {

/// Whether a list or a set may have any size. A search for a counterexample does better with few
/// items, since it then needs no quantifiers.
enum class InputSize : bool { Any, Small };

struct Reading {
  Location location;
  Value value;
};

class Inputs {
 public:
  Inputs(Encoding& encoding, InputSize size) : encoding_(encoding), size_(size) {}

  /// That in which domains are listed and clocks are read.
  void belong_to(State& state) { state_ = &state; }
  /// Of a monitored location, or the first value of a shared one.
  Value read(const Location& location);
  const std::vector<Reading>& readings() const { return readings_; }

 private:
  Value compute(const Location& location);
  Value any_value(sema::TypeId id, const Unknowns& unknowns, int depth);
  Value any_collection(const sema::Type& type, const Unknowns& unknowns, int depth);
  Value any_data(const sema::Type& type, const Unknowns& unknowns, int depth);
  /// None for a type whose members are not listed.
  std::optional<Value> members_of_type(const sema::Type& type);
  Value unsupported(const sema::Type& type);

  Encoding& encoding_;
  InputSize size_;
  State* state_ = nullptr;
  Vocabulary vocabulary_;
  std::map<std::pair<Slot, Identity>, Value> values_;
  std::vector<Reading> readings_;
};

/// Whether `InputSize` makes a difference to the model.
bool has_unbounded_inputs(const sema::Model& model);

/// Reads `NAME=VALUES` into the encoding. Throws `std::invalid_argument`.
void add_bound(Encoding& encoding, const std::string& text);

/// The arguments for a function's unknowns. All of CoreASM's numbers have one sort there.
Terms unknown_arguments(const sema::Model& model, const Key& key);

}  // namespace asmc::solver
