#include "tools/verify/refinement/links.h"

#include <asmc/timing_info.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "tools/runner/formats/locations.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"

namespace asmc::rt::verify::refinement {
namespace {

bool is_observed_by_default(const ModelInfo& model, std::uint32_t function) {
  const Role role = model.functions[function].role;
  return (role == Role::Controlled || role == Role::Out) && function != model.scheduling.program;
}

/// The functions of one model, by name.
class Signature {
 public:
  Signature(const Setup& setup, const char* side)
      : info_(*setup.model.factory.info),
        title_(std::string("the ") + side + " machine " + info_.name) {
    if (setup.moves_stamps()) stamps_ = info_.timing->stamps;
    for (const DerivedInfo& derived : setup.model.derived) {
      ends_.push_back({.name = derived.name,
                       .parameters = derived.parameters,
                       .entry = derived.entry,
                       .reads_inputs = derived.reads_inputs});
    }
    for (std::uint32_t function = 0; function < info_.functions.size(); ++function) {
      if (info_.functions[function].shown) add_stored(function);
    }
  }

  const std::string& title() const { return title_; }

  std::vector<End> named(std::string_view name) const {
    std::vector<End> found;
    std::ranges::copy_if(ends_, std::back_inserter(found),
                         [&](const End& end) { return end.name == name; });
    return found;
  }

  /// The same, for a name that a flag gives.
  std::vector<End> required(const std::string& name, const char* flag) const {
    std::vector<End> found = named(name);
    if (!found.empty()) return found;
    std::vector<std::string> names;
    names.reserve(ends_.size());
    for (const End& end : ends_) names.push_back(end.name);
    throw UsageError(flag + (": " + title_) + " has no function '" + name + "'" +
                     suggestion(name, names));
  }

  /// None if it takes any number of arguments.
  std::optional<std::size_t> arity(const End& end) const {
    if (end.is_stored() && info_.functions[end.function].variadic) return std::nullopt;
    return end.parameters.size();
  }

  std::string domain(const End& end) const {
    std::string names;
    for (const std::uint32_t type : end.parameters) names.append(info_.types[type].name) += ' ';
    return names;
  }

 private:
  void add_stored(std::uint32_t function) {
    const FunctionInfo& info = info_.functions[function];
    const bool is_universe = info.role == Role::Universe;
    End end{.name = info.name,
            .parameters = info.parameters,
            .function = function,
            .entry = is_universe ? kNone : info.initial,
            .reads_inputs = is_input(info),
            .is_stamp = std::ranges::count(stamps_, function, &StampInfo::function) > 0};
    const auto reads_it = [&](const End& other) {
      return !other.is_stored() && other.name == end.name && domain(other) == domain(end);
    };
    if (std::ranges::none_of(ends_, reads_it)) ends_.push_back(std::move(end));
  }

  const ModelInfo& info_;
  std::string title_;
  View<StampInfo> stamps_;
  std::vector<End> ends_;
};

class Linker {
 public:
  Linker(const Setup& concrete, const Setup& abstract)
      : concrete_(concrete, "concrete"),
        abstract_(abstract, "abstract"),
        model_(*abstract.model.factory.info) {}

  Links link(const Options& options) && {
    if (options.observed.empty()) link_namesakes();
    for (const Naming& naming : options.observed) {
      link_named(naming, "--observe", &Focus::observed);
    }
    refuse_inputs(links_.concrete.observed, concrete_);
    refuse_inputs(links_.abstract.observed, abstract_);
    for (const Naming& naming : options.same_inputs) {
      link_named(naming, "--same-input", &Focus::inputs);
    }
    for (const End& input : links_.abstract.inputs) {
      if (input.reads_inputs && !input.is_stored()) continue;
      throw UsageError("--same-input: '" + input.name + "' is no monitored function of " +
                       abstract_.title());
    }
    links_.concrete.interest = predicate(options.interest.concrete, concrete_, "--at");
    links_.abstract.interest = predicate(options.interest.abstract, abstract_, "--abstract-at");
    return std::move(links_);
  }

 private:
  using List = std::vector<End> Focus::*;
  enum class Result : std::uint8_t { Linked, Unmatched, Stamp };

  void link_namesakes() {
    for (const std::uint32_t function : state_functions(model_)) {
      if (!is_observed_by_default(model_, function)) continue;
      const std::string name = model_.functions[function].name;
      for (const End& end : abstract_.named(name)) {
        if (end.function != function) continue;
        const Result result = link_one(end, name, &Focus::observed);
        if (result == Result::Unmatched) links_.unmatched.push_back(name);
        if (result == Result::Stamp) links_.stamps.push_back(name);
      }
    }
    if (!links_.abstract.observed.empty()) return;
    throw UsageError(concrete_.title() + " has none of the controlled and out functions of " +
                     abstract_.title() +
                     (links_.stamps.empty() ? "" : ", but for readings of the clock") +
                     "; say what to compare with --observe ABSTRACT_NAME=CONCRETE_NAME");
  }

  void link_named(const Naming& naming, const char* flag, List list) {
    concrete_.required(naming.concrete, flag);
    for (const End& end : abstract_.required(naming.abstract, flag)) {
      const Result result = link_one(end, naming.concrete, list);
      if (result == Result::Linked) continue;
      if (result == Result::Stamp) {
        throw UsageError(flag + (": '" + naming.abstract) +
                         "' holds readings of the clock, which a search keeps relative to the "
                         "present; --absolute-time keeps the true ones");
      }
      throw UsageError(flag + (": " + concrete_.title()) + " has no '" + naming.concrete +
                       "' with the arguments of the abstract '" + naming.abstract + "'");
    }
  }

  /// Overloads are told apart by the names of their domains.
  Result link_one(End abstract, const std::string& name, List list) {
    const auto with_its_arity = [&](const Signature& signature, const std::string& wanted) {
      std::vector<End> ends = signature.named(wanted);
      std::erase_if(ends, [&](const End& end) {
        const auto own = signature.arity(end);
        return own && *own != abstract_.arity(abstract).value_or(*own);
      });
      return ends;
    };
    std::vector<End> candidates = with_its_arity(concrete_, name);
    if (candidates.size() > 1 || with_its_arity(abstract_, abstract.name).size() > 1) {
      std::erase_if(candidates, [&](const End& end) {
        return concrete_.domain(end) != abstract_.domain(abstract);
      });
    }
    if (candidates.size() > 1) {
      throw UsageError(concrete_.title() + " has several functions '" + name +
                       "'; give one a derived function, and name that in --observe");
    }
    if (candidates.empty()) return Result::Unmatched;
    if (abstract.is_stamp || candidates.front().is_stamp) return Result::Stamp;
    abstract.label = candidates.front().label = abstract.name;
    (links_.concrete.*list).push_back(std::move(candidates.front()));
    (links_.abstract.*list).push_back(std::move(abstract));
    return Result::Linked;
  }

  static void refuse_inputs(const std::vector<End>& ends, const Signature& signature) {
    const auto input = std::ranges::find(ends, true, &End::reads_inputs);
    if (input == ends.end()) return;
    throw UsageError("'" + input->name + "' of " + signature.title() +
                     " reads an input, so no state has one value for it; --observe can leave it "
                     "out");
  }

  static std::optional<End> predicate(const std::string& name, const Signature& signature,
                                      const char* flag) {
    if (name.empty()) return std::nullopt;
    for (End& end : signature.required(name, flag)) {
      if (end.parameters.empty() && !end.reads_inputs) return std::move(end);
    }
    throw UsageError(flag + (": '" + name) + "' must take no arguments, and read no input");
  }

  Signature concrete_;
  Signature abstract_;
  const ModelInfo& model_;
  Links links_;
};

}  // namespace

Links link(const Setup& concrete, const Setup& abstract, const Options& options) {
  return Linker(concrete, abstract).link(options);
}

}  // namespace asmc::rt::verify::refinement
