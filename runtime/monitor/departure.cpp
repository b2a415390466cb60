#include "runtime/monitor/departure.h"

#include <algorithm>

#include "runtime/values/texts.h"

namespace asmc::rt::monitor {
namespace {

constexpr std::size_t kMostAlternativesShown = 8;
constexpr std::size_t kMostObstaclesShown = 3;
constexpr std::size_t kMostLocationsShown = 12;

std::string binding_text(const ModelInfo& model, const Binding& binding, const char* sign) {
  const std::string location = location_text(model, binding.function, items_of(binding.arguments));
  if (binding.value.is_unset()) return joined({"no update of ", location});
  return joined({location, sign, brief(binding.value, model)});
}

template <class Things, class Spell>
std::string listed(const Things& things, const Spell& spell) {
  std::string text;
  for (std::size_t index = 0; index < things.size(); ++index) {
    if (index == kMostLocationsShown) {
      return joined({text, " and ", digits_of(things.size() - index), " more"});
    }
    text.append(index == 0 ? "" : ", ").append(spell(things[index]));
  }
  return text;
}

}  // namespace

Departure::Departure(const ModelInfo& model, const LoggedStep& step) : model_(model) {
  const auto list = [&](const std::vector<Binding>& bindings, const char* sign) {
    return listed(bindings, [&](const Binding& each) { return binding_text(model, each, sign); });
  };
  logged_ = step.updates.empty() ? "no update" : list(step.updates, " := ");
  if (!step.inputs.empty()) logged_.append(", on ").append(list(step.inputs, " = "));
}

void Departure::add_alternative(const std::vector<Disagreement>& disagreements) {
  std::vector<Disagreement> sorted = disagreements;
  std::ranges::sort(sorted, [](const Disagreement& left, const Disagreement& right) {
    return compare_locations(left.location, right.location) < 0;
  });
  std::pair alternative(sorted.size(), listed(sorted, [&](const Disagreement& each) {
                          return binding_text(model_, each.location,
                                              each.is_updated ? " := " : " stays ");
                        }));
  if (std::ranges::count(alternatives_, alternative) > 0) return;
  const auto place = std::ranges::partition_point(
      alternatives_, [&](const auto& other) { return other.first <= alternative.first; });
  alternatives_.insert(place, std::move(alternative));
  if (alternatives_.size() <= kMostAlternativesShown) return;
  alternatives_.pop_back();
  has_more_ = true;
}

void Departure::add_obstacle(const SourcePosition& position, const std::string& text) {
  if (obstacles_.size() == kMostObstaclesShown) return;
  if (std::ranges::count(obstacles_, text, &Failure::Note::text) > 0) return;
  obstacles_.push_back({position, text});
}

std::vector<Failure::Note> Departure::notes() const {
  std::vector<Failure::Note> notes{{{}, joined({"logged: ", logged_})}};
  for (const auto& [count, text] : alternatives_) {
    notes.push_back({{}, joined({notes.size() == 1 ? "allowed: " : "or: ", text})});
  }
  if (has_more_) notes.push_back({{}, "or others, which come no closer"});
  notes.insert(notes.end(), obstacles_.begin(), obstacles_.end());
  return notes;
}

}  // namespace asmc::rt::monitor
