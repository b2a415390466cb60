// What a verdict rests on, and the ways in which it can say less than it seems to.
#pragma once

#include <optional>
#include <string>

#include "tools/runner/messages/console.h"
#include "tools/verify/options.h"
#include "tools/verify/search.h"

namespace asmc::rt::verify {

/// The bounds and the assumptions, as clauses that end a verdict.
std::string provisos(const Options& options, const ModelInfo& model);

/// Whether the assumptions exclude every initial state.
bool has_no_state(const StateSpace& space);
/// A state whose steps all lead to states that the assumptions exclude.
std::optional<StateId> first_dead_end(const Kripke& kripke);
/// Says that the model's assumptions or fairness conditions allow no verdict, and where they are.
void report_obstacle(const std::string& reason, const ModelInfo& model, Console& console);

/// After a complete search: warns of rules that never fired, of a state that never changed, and of
/// states that were excluded.
void warn_of_vacuity(Search& search, const ModelInfo& model, Console& console);
void warn_of_vacuity(const StateSpace& space, const std::vector<bool>& fired,
                     const ModelInfo& model, Console& console);

}  // namespace asmc::rt::verify
