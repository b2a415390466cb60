// `pick`: a scenario fixes the value of a `choose` variable for one `step` or `step until`.
//
// Each variable that is ever picked gets a hidden location, which is cleared after that command:
//
//   choose $x in S ...
//     =>  choose $x in (if picked = undef then S else intersection(S, {picked})) ...
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "sema/avalla/language.h"

namespace asmc::sema::avalla {

enum class Duration : std::uint8_t { OneStep, ManySteps };

struct Pick {
  Span span;
  /// The rules that set the hidden location, and that clear it.
  Node fix;
  Node release;
  /// Whether the `choose` can take the value, as far as that shows before the step.
  Node is_possible;
  /// After a step: false if it reached the `choose`, which could not take the value.
  Node stands;
};

class Picks {
 public:
  Picks(Model& model, Language& language, Diagnostics& diagnostics)
      : model_(model), language_(language), diagnostics_(diagnostics) {}

  /// Nothing after an error.
  std::optional<Pick> check(const ast::PickCommand& command, Duration duration);
  /// Rewrites the ranges of the picked variables, once all scenarios are checked.
  void narrow_ranges();

 private:
  struct Picked {
    FunctionId location;
    bool is_unbounded = false;
    /// It may show only in the `choose` that the value is impossible. That then clears the pick.
    bool can_lapse = false;
  };

  std::optional<Choice> find_choice(const ast::PickCommand& command);
  Node has_candidate(VariableId variable) const;
  FunctionId location_for(const Choice& choice);

  Model& model_;
  Language& language_;
  Diagnostics& diagnostics_;
  std::map<VariableId, Picked> picked_;
};

}  // namespace asmc::sema::avalla
