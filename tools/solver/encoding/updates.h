// Update sets whose members depend on the unknowns.
#pragma once

#include <vector>

#include "sema/ir/node.h"
#include "tools/solver/values/value.h"

namespace asmc::solver {

/// A function of the model, or a nullary one that the encoding adds.
using Slot = sema::FunctionId;

enum class UpdateKind : std::uint8_t { Assign, Add, Remove };

/// Stands for one update for each choice of its variables that meets the guard.
struct Update {
  Slot slot;
  Values arguments;
  Value value;
  UpdateKind kind = UpdateKind::Assign;
  Span span;
  Term guard = boolean(true);
  Terms variables;
  /// Unless it is 0, the updates that share it agree.
  std::uint32_t group = 0;
};

using Updates = std::vector<Update>;

/// With variables that nothing else has.
Update renamed(Update update);
/// Adds those of a rule that runs for each choice of the variables that meets the guard.
void add_guarded(Updates& updates, Updates added, Term guard, const Terms& variables = {});
Updates if_else(Term condition, Updates first, Updates second);
/// Whether it updates that location of its function.
Term hits(const Update& update, const Values& arguments);

struct Clash {
  Slot slot;
  Span span;
  /// Whether one of the two updates is partial.
  bool is_partial = false;
  Term happens;
};

std::vector<Clash> clashes_in(const Updates& updates);
Term has_clash(const Updates& updates);

}  // namespace asmc::solver
