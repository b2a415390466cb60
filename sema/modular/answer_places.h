// The locations after `into`, whose arguments are evaluated when the request is sent.
//
// Where the location is a by-name parameter, those arguments stand in a caller's text. They are
// then reached through the Dynamic variable `Plan::held_arguments`. Reading the parameter while it
// is true replaces it by the list of the arguments; while it is such a list, they come from there.
#pragma once

#include <optional>

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

struct AnswerPlace {
  Node place;
  /// For a by-name parameter: the term for the list of its location's arguments.
  std::optional<Node> held_arguments;

  Node assign(Context& context, Node value) &&;
};

/// Moves the evaluation of the arguments that are written in `place` into `bindings`.
Node fix_arguments(Node place, Bindings& bindings);

/// The same for a blocking request, whose place may be a parameter.
AnswerPlace hold_place(Context& context, Node place, Bindings& bindings);

/// Rewrites the arguments of the calls that lead to such a parameter.
void make_arguments_holdable(Context& context);

}  // namespace asmc::sema::modular
