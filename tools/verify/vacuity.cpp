#include "tools/verify/vacuity.h"

#include <algorithm>
#include <numeric>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/engine/pick_records.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/inputs/assumptions.h"

namespace asmc::rt::verify {
namespace {

void warn_of_unfired_rules(const std::vector<bool>& fired, const ModelInfo& model,
                           Console& console) {
  std::vector<std::size_t> points(fired.size());
  std::iota(points.begin(), points.end(), 0);
  std::ranges::stable_sort(
      points, {}, [&](std::size_t point) { return place_of(model, model.coverage[point].site); });
  // A rule's branches follow it, and go without saying if it never fired itself.
  bool is_in_unfired_rule = false;
  for (const std::size_t point : points) {
    const CoverageInfo& info = model.coverage[point];
    const bool is_rule = std::string_view(info.description).starts_with("rule ");
    if (is_rule) is_in_unfired_rule = !fired[point];
    if (fired[point] || (is_in_unfired_rule && !is_rule)) continue;
    console.tell(to_string(position_of(info.site, model)) + ": warning: " + info.description +
                 " never fired\n");
  }
}

}  // namespace

std::string provisos(const Options& options, const ModelInfo& model) {
  std::string text = options.bounds.empty() ? "" : ", for the inputs within the bounds";
  if (options.fair_agents && model.scheduling.agents != kNone) text += ", with fair agents";
  const char* lead = ", assuming ";
  for (const Assumption& assumption : assumptions_of(model)) {
    text.append(std::exchange(lead, "; "))
        .append(*assumption.name != '\0' ? assumption.name : assumption.text);
  }
  return text;
}

bool has_no_state(const StateSpace& space) {
  return space.is_complete() && space.counted_states() == 0;
}

std::optional<StateId> first_dead_end(const Kripke& kripke) {
  const auto is_admitted = [&](Vertex state) { return kripke.is_admitted(state); };
  for (Vertex state = 0; state < kripke.state_count(); ++state) {
    bool is_dead_end = is_admitted(state);
    for (Vertex situation = kripke.first_situation[state];
         is_dead_end && situation < kripke.first_situation[state + 1]; ++situation) {
      is_dead_end = std::ranges::none_of(kripke.steps[situation], is_admitted);
    }
    if (is_dead_end) return state;
  }
  return std::nullopt;
}

void report_obstacle(const std::string& reason, const ModelInfo& model, Console& console) {
  std::string text = "error: " + reason + "\n";
  const auto note = [&](Site site, const char* what, const char* term) {
    text += to_string(position_of(site, model)) + ": note: " + what + term + "\n";
  };
  for (const Assumption& assumption : assumptions_of(model)) {
    note(assumption.site, "assumed: ", assumption.text);
  }
  for (const PropertyInfo& property : model.properties) {
    if (property.kind == PropertyKind::Justice || property.kind == PropertyKind::Compassion) {
      note(property.site, "fairness condition: ", property.text);
    }
  }
  const auto is_given = [](const FunctionInfo& function) {
    return is_input(function) && !is_pick_record(function);
  };
  if (std::ranges::any_of(model.functions, is_given)) {
    text += "note: an input is undef only if its bound says so, as in --bound NAME=undef,VALUE\n";
  }
  console.tell(text);
}

void warn_of_vacuity(Search& search, const ModelInfo& model, Console& console) {
  const StateSpace& space = search.space();
  if (space.is_complete()) warn_of_vacuity(space, search.fired_points(), model, console);
}

void warn_of_vacuity(const StateSpace& space, const std::vector<bool>& fired,
                     const ModelInfo& model, Console& console) {
  warn_of_unfired_rules(fired, model, console);
  if (!space.has_changed) {
    console.tell(std::string("warning: nothing ever changed") +
                 (space.prelude_states > 0 ? " after the init step\n" : "\n"));
  }
  if (space.excluded_states > 0) {
    console.tell("warning: the assumptions exclude " + counted(space.excluded_states, "state") +
                 " that a run would come to; nothing was checked there or beyond\n");
  }
}

}  // namespace asmc::rt::verify
