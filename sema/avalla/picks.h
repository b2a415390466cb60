// `pick`: a scenario fixes the value of a `choose` variable for one step.
//
// Each variable that is ever picked gets a hidden location, which the main rule clears:
//
//   choose $x in S ...
//     =>  choose $x in (if picked = undef then S else intersection(S, {picked})) ...
#pragma once

#include <map>
#include <optional>

#include "frontend/ast/scenario.h"
#include "sema/asmetal/body.h"

namespace asmc::sema::avalla {

struct Pick {
  /// The rule that sets the hidden location.
  Node fix;
  /// Whether the `choose` can take the value.
  Node is_possible;
};

class Picks {
 public:
  explicit Picks(asmetal::Context& context) : context_(context) {}

  /// Nothing after an error.
  std::optional<Pick> check(asmetal::Body& body, const ast::PickCommand& command);
  /// Rewrites the ranges of the picked variables, once all scenarios are checked.
  void narrow_ranges();

 private:
  struct Picked {
    FunctionId location;
    bool is_unbounded = false;
    /// Whether it can be chosen shows only when its `choose` is reached.
    bool is_dependent = false;
  };

  std::optional<asmetal::Choice> find_choice(asmetal::Body& body, const ast::PickCommand& command);
  Node has_candidate(VariableId variable) const;
  FunctionId location_for(const asmetal::Choice& choice);

  asmetal::Context& context_;
  std::map<VariableId, Picked> picked_;
};

}  // namespace asmc::sema::avalla
