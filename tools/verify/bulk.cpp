#include "tools/verify/bulk.h"

#include <asmc/clock.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "tools/runner/formats/text.h"

namespace asmc::rt::verify {
namespace {

constexpr std::size_t kMostNamed = 6;
constexpr std::uint64_t kStatesOfEndlessTime = 200'000;

/// What one function adds to a product of possibilities.
struct Share {
  const char* name = "";
  double locations = 0;
  std::size_t most_values = 0;
  double bits = 0;
};

std::string note_on(const char* subject, std::vector<Share> shares) {
  std::erase_if(shares, [](const Share& share) { return share.bits < 0.5; });
  if (shares.empty()) return "";
  std::ranges::stable_sort(shares, std::greater(), &Share::bits);
  std::string text = std::string("note: ") + subject;
  const char* lead = ": ";
  for (const Share& share : std::span(shares).first(std::min(shares.size(), kMostNamed))) {
    const auto locations = static_cast<std::uint64_t>(std::round(share.locations));
    text.append(std::exchange(lead, ", ")).append(share.name) += " (";
    if (locations > 1) text += counted(locations, "location") + " of up to ";
    text += counted(share.most_values, "value") + ")";
  }
  if (shares.size() > kMostNamed) text += ", and " + grouped(shares.size() - kMostNamed) + " more";
  return text + "\n";
}

std::vector<Share> shares_of_inputs(Stepper& stepper) {
  const View<FunctionInfo> functions = stepper.engine().model().functions;
  std::vector<Share> shares;
  for (std::uint32_t function = 0; function < functions.size(); ++function) {
    const auto [locations, values] = stepper.enumerator().demand_for(function);
    shares.push_back({functions[function].name, locations, values,
                      locations * std::log2(std::max<std::size_t>(values, 1))});
  }
  return shares;
}

std::vector<Share> shares_of_state(Stepper& stepper) {
  const View<FunctionInfo> functions = stepper.engine().model().functions;
  std::vector<Share> shares(functions.size());
  for (const Variable& variable : stepper.packer().variables()) {
    if (variable.function == kNone) continue;
    Share& share = shares[variable.function];
    // A first value that is unset stands for one of the others.
    const std::size_t values = variable.values.size() - (variable.values[0].is_unset() ? 1 : 0);
    share.name = functions[variable.function].name;
    ++share.locations;
    share.most_values = std::max(share.most_values, values);
    share.bits += std::log2(std::max<std::size_t>(values, 1));
  }
  return shares;
}

Clocks clocks_of(const Subject& subject) {
  return {*subject.model.info, subject.bounds, subject.clocks};
}

bool is_time_endless(const Clocks& clocks, const ModelInfo& model) {
  return clocks.tick() != 0 && *model.timing->obstacle != '\0';
}

std::string duration_text(std::int64_t nanoseconds) {
  constexpr std::pair<Source, const char*> kUnits[] = {{Source::ClockHours, " h"},
                                                       {Source::ClockMinutes, " min"},
                                                       {Source::ClockSeconds, " s"},
                                                       {Source::ClockMilliseconds, " ms"}};
  for (const auto& [source, name] : kUnits) {
    const std::int64_t unit = clock_unit(source).value_or(1);
    if (nanoseconds % unit == 0) return std::to_string(nanoseconds / unit) + name;
  }
  return std::to_string(nanoseconds) + " ns";
}

std::string note_on_time(const Clocks& clocks, const ModelInfo& model) {
  if (clocks.tick() == 0) return "";
  if (!is_time_endless(clocks, model)) {
    return "note: the clock ticks by " + duration_text(clocks.tick()) +
           "; a longer --tick makes fewer states\n";
  }
  const SourcePosition position = position_of(model.timing->site, model);
  return (position.file.empty() ? "" : to_string(position) + ": ") +
         "note: time cannot be kept finite: " + model.timing->obstacle + "\n";
}

std::string advice_for(const Clocks& clocks, const ModelInfo& model) {
  if (model.scheduling.agents != kNone || is_time_endless(clocks, model)) return "";
  return "note: if the states are finitely many, `asmc verify --symbolic` may be quicker\n";
}

}  // namespace

std::string explain_bulk(Search& search) {
  return search.space().starts.empty() ? "" : explain_bulk(search.stepper());
}

std::string explain_bulk(Stepper& stepper) {
  return note_on_time(stepper.enumerator().clocks(), stepper.engine().model()) +
         note_on("the inputs that multiply a state's steps", shares_of_inputs(stepper)) +
         note_on("the functions that multiply the states", shares_of_state(stepper)) +
         advice_for(stepper.enumerator().clocks(), stepper.engine().model());
}

SearchLimits limits_for(const Subject& subject, SearchLimits given) {
  if (!given.states && !given.transitions && !given.depth &&
      is_time_endless(clocks_of(subject), *subject.model.info)) {
    given.states = kStatesOfEndlessTime;
  }
  return given;
}

std::string time_proviso(const Subject& subject) {
  const std::int64_t tick = clocks_of(subject).tick();
  return tick == 0 ? "" : ", with a clock that ticks by " + duration_text(tick);
}

}  // namespace asmc::rt::verify
