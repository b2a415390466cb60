#include "tools/verify/review/state_findings.h"

#include <asmc/declared_types.h>

#include <utility>

namespace asmc::rt::review {
namespace {

constexpr std::size_t kMostLocations = 1U << 16U;
constexpr std::size_t kMostValueFindings = 8;

/// They must ascend. Three or more integers in a row become a range.
std::string values_text(const std::vector<Value>& values, const ModelInfo& model) {
  const auto follows = [&](std::size_t index) {
    return index < values.size() && values[index].word().is_small() &&
           values[index - 1].word().is_small() &&
           values[index].integer() == values[index - 1].integer() + 1;
  };
  std::vector<std::string> names;
  for (std::size_t first = 0; first < values.size();) {
    std::size_t end = first + 1;
    while (follows(end)) ++end;
    names.push_back(brief(values[first], model));
    if (end - first > 2) names.back() += ".." + brief(values[end - 1], model);
    first = end - first > 2 ? end : first + 1;
  }
  return listed(names, " or ");
}

class StateReviewer {
 public:
  StateReviewer(Engine& engine, const Notebook& notebook, Findings& findings)
      : engine_(engine), model_(engine.model()), notebook_(notebook), findings_(findings) {}

  void review(std::uint32_t number, const Probe& probe) {
    number_ = number;
    if (probe.kind == ProbeKind::Domain) review_domain(probe.subject);
    if (probe.kind == ProbeKind::Function && probe.has(Probe::kInRules)) review_function(probe);
  }

 private:
  void add(Check check, std::string text, std::string consequence = {}) {
    findings_.push_back({check, Ground::AllRuns, position_of_probe(number_, model_),
                         std::move(text), std::move(consequence)});
  }

  void review_domain(std::uint32_t type) {
    std::vector<Value> unused = notebook_.members_of(type);
    std::erase_if(unused, [&](const Value& member) { return notebook_.is_used(member); });
    if (unused.empty()) return;
    add(Check::Members, "the locations that are read or updated never have " +
                            values_text(unused, model_) + " of " + model_.types[type].name +
                            " as a value or an argument");
  }

  /// Whether some location passes the test, in the function or in a copy of it.
  template <class Test>
  bool any_location(std::uint32_t function, const Test& test) const {
    const auto has_one = [&](std::uint32_t each) {
      return std::ranges::any_of(notebook_.functions()[each].locations, [&](const auto& entry) {
        return std::invoke(test, entry.second);
      });
    };
    return has_one(function) ||
           std::ranges::any_of(notebook_.functions()[function].copies, has_one);
  }

  void review_function(const Probe& probe) {
    const std::uint32_t function = probe.subject;
    const FunctionInfo& info = model_.functions[function];
    const std::string name = info.name;
    const bool is_controlled = info.role == Role::Controlled || info.role == Role::Out;
    const bool is_used = any_location(function, [](const LocationFacts&) { return true; });
    const std::string could_be_static = ", so it could be static";
    const std::string unless_undef =
        is_controlled && probe.has(Probe::kInitialized) ? could_be_static : "";
    if (!is_used && !probe.has(Probe::kSilent)) {
      add(Check::Locations, name + (is_controlled ? " is never updated or read" : " is never read"),
          ": only unreachable code mentions it" + unless_undef);
      return;
    }
    bool lists_locations = info.role != Role::Static;
    if (is_controlled && !any_location(function, &LocationFacts::is_updated)) {
      add(Check::Locations, name + " is never updated", unless_undef);
      lists_locations = false;
    } else if (is_controlled && !any_location(function, &LocationFacts::has_changed)) {
      const bool is_set = any_location(
          function, [](const LocationFacts& location) { return location.first_value.has_value(); });
      add(Check::Locations, name + " never changes" + (is_set ? " after the first step" : ""),
          could_be_static);
      lists_locations = false;
    }
    if (!notebook_.functions()[function].copies.empty()) return;
    const auto domain = domain_of(info);
    if (domain && lists_locations) review_locations(probe, *domain, is_controlled);
    if (is_controlled && is_used) review_values(function, domain.has_value());
  }

  std::optional<std::vector<std::vector<Value>>> domain_of(const FunctionInfo& info) const {
    std::optional<std::vector<std::vector<Value>>> domain;
    const auto changes = [&](std::uint32_t type) { return may_change(model_, type); };
    if (std::ranges::any_of(info.parameters, changes)) return domain;
    engine_.look([&] {
      domain = combinations_of_types(engine_.machine(), info.parameters, kMostLocations);
    });
    return domain;
  }

  void review_locations(const Probe& probe, const std::vector<std::vector<Value>>& domain,
                        bool is_controlled) {
    const auto& locations = notebook_.functions()[probe.subject].locations;
    std::vector<std::string> unused;
    std::vector<std::string> unwritten;
    std::vector<std::string> unchanged;
    for (const std::vector<Value>& arguments : domain) {
      const auto found = locations.find(arguments);
      const bool is_used = found != locations.end();
      if (is_used ? found->second.has_changed || !is_controlled
                  : probe.has(Probe::kSilent) && !is_controlled) {
        continue;
      }
      std::vector<std::string>& list = !is_used && !probe.has(Probe::kSilent)  ? unused
                                       : !is_used || !found->second.is_updated ? unwritten
                                                                               : unchanged;
      list.push_back(location_text(model_, probe.subject, items_of(arguments)));
    }
    const auto report = [&](const std::vector<std::string>& names, const char* of_one,
                            const char* of_several, const char* consequence) {
      if (names.empty()) return;
      add(Check::Locations, listed(names) + (names.size() == 1 ? of_one : of_several), consequence);
    };
    const char* could_be_static = probe.has(Probe::kInitialized) ? ", so that could be static" : "";
    report(unused, is_controlled ? " is never updated or read" : " is never read",
           is_controlled ? " are never updated or read" : " are never read", "");
    report(unwritten, " is never updated", " are never updated", could_be_static);
    const char* when = model_.dialect == Dialect::CoreAsm ? " after the first step" : "";
    report(unchanged, (std::string(" never changes") + when).c_str(),
           (std::string(" never change") + when).c_str(), ", so that could be static");
  }

  void review_values(std::uint32_t function, bool tells_locations_apart) {
    const FunctionFacts& facts = notebook_.functions()[function];
    if (any_location(function, &LocationFacts::has_unknown_value)) return;
    std::vector<Value> of_none;
    std::vector<Value> of_some;
    for (const Value& value : facts.codomain) {
      const auto holds = [&](const LocationFacts& location) {
        return location.values.contains(value);
      };
      (any_location(function, holds) ? of_some : of_none).push_back(value);
    }
    const FunctionInfo& info = model_.functions[function];
    if (!of_none.empty()) {
      add(Check::Values, (info.parameters.empty() ? std::string(info.name) + " never holds "
                                                  : std::string("the locations of ") + info.name +
                                                        " that are read or updated never hold ") +
                             values_text(of_none, model_));
    }
    if (!tells_locations_apart) return;
    std::map<std::string, std::vector<std::string>> by_missing;
    for (const auto& [arguments, location] : facts.locations) {
      std::vector<Value> missing = of_some;
      std::erase_if(missing, [&, &held = location.values](const Value& value) {
        return held.contains(value);
      });
      if (missing.empty()) continue;
      by_missing[values_text(missing, model_)].push_back(
          location_text(model_, function, items_of(arguments)));
    }
    std::size_t left = by_missing.size();
    for (const auto& [missing, names] : by_missing) {
      const bool is_last = by_missing.size() - --left == kMostValueFindings && left > 0;
      add(Check::Values,
          listed(names) + (names.size() == 1 ? " never holds " : " never hold ") + missing,
          is_last ? "; further locations lack other values" : "");
      if (is_last) break;
    }
  }

  Engine& engine_;
  const ModelInfo& model_;
  const Notebook& notebook_;
  Findings& findings_;
  /// Of the probe under review.
  std::uint32_t number_ = 0;
};

}  // namespace

void find_in_state(Engine& engine, const Probes& probes, const Notebook& notebook,
                   Findings& findings) {
  StateReviewer reviewer(engine, notebook, findings);
  for (std::uint32_t number = 0; number < probes.size(); ++number) {
    if (probes[number]) reviewer.review(number, *probes[number]);
  }
}

}  // namespace asmc::rt::review
