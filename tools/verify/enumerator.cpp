#include "tools/verify/enumerator.h"

#include <asmc/declared_types.h>

#include <algorithm>
#include <utility>

#include "runtime/engine/pick_records.h"

namespace asmc::rt::verify {
namespace {

std::string example_bound(const TypeInfo& type) {
  if (type.kind == TypeKind::String) return R"('"a","b"')";
  if (type.kind == TypeKind::Real) return "0.0,0.5";
  if (type.kind == TypeKind::Data) return type.has_tags() ? "'Tag(...),Tag(...)'" : "'[...],[...]'";
  return type.kind < TypeKind::Complex ? "0..3" : "VALUE,VALUE";
}

Refusal unbounded(const ModelInfo& model, const InputBounds& bounds, std::uint32_t function,
                  Items arguments, Site site) {
  const FunctionInfo& info = model.functions[function];
  const TypeInfo& type = model.types[info.result];
  std::string message = "the input " + location_text(model, function, arguments) + " ranges over " +
                        type.name + ", which has too many members to try them all";
  std::string hint =
      std::string("say which values to try, as in --bound ") + info.name + "=" +
      example_bound(info.source == Source::Prompt ? TypeInfo{"", TypeKind::String} : type) +
      "; undef may be one of them";
  const std::optional<std::uint32_t> cause = infinite_part(model, info.result, &bounds);
  if (!cause || model.dialect != Dialect::CoreAsm) return {site, message, hint};
  const TypeInfo& part = model.types[*cause];
  const std::string name = part.name;
  if (part.kind == TypeKind::Data) {
    message += ", since " + name + " is recursive";
  } else if (*cause != info.result) {
    message += ", since it holds a " + name;
    const char* quote = name.ends_with(')') ? "'" : "";
    hint = "say which values of that type to try, as in --bound " + (quote + name + quote) + "=" +
           example_bound(part) + "; or " + hint.substr(hint.find("--bound"));
  }
  return {site, message, hint};
}

[[noreturn, gnu::cold]] void refuse_choice(std::uint64_t count, Site site) {
  throw Refusal(site,
                "this is a choice among " + std::to_string(count) +
                    " values, which are too many to try them all",
                "choose from a small set of values");
}

}  // namespace

Place place_of(const ModelInfo& model, Site site) {
  const SiteInfo& info = model.sites[site];
  return {info.file, info.line, info.column};
}

Enumerator::Enumerator(Engine& engine, const InputBounds& bounds, const ClockOptions& clocks)
    : engine_(engine),
      clocks_(engine.model(), bounds, clocks),
      tallies_(engine.model().functions.size()),
      given_bounds_(bounds),
      bounds_(engine.model().functions.size()),
      can_be_listed_(bounds_.size()),
      members_(engine.model().types.size() + bounds_.size()) {
  engine.set_host(this);
  engine.set_choice_source(this);
  if (clocks_.has_floors()) keep_step_inputs();
  for (std::size_t function = 0; function < bounds.by_function.size(); ++function) {
    bounds_[function] = values_of(bounds[function]);
  }
  for (const FunctionInfo& function : engine.model().functions) {
    has_changing_type_.push_back(is_input(function) && may_change(engine.model(), function.result));
  }
  begin_state();
}

void Enumerator::begin_state() {
  for (const std::size_t list : listed_) members_[list].clear();
  listed_.clear();
  situations_.clear();
  begin_situation();
}

bool Enumerator::next_situation() {
  begin_situation();
  return situations_.advance();
}

void Enumerator::begin_situation() {
  phase_ = Phase::Situation;
  ++situation_number_;
  fixed_.clear();
  step_inputs_.clear();
  answers_.clear();
}

bool Enumerator::decide_tick() {
  if (situations_.decide(2) == 0) return false;
  answers_.push_back(kTick);
  return true;
}

void Enumerator::begin_steps() {
  phase_ = Phase::Step;
  situation_answers_ = std::ssize(answers_);
  steps_.clear();
}

void Enumerator::begin_replay(Answers answers) {
  if (clocks_.has_floors() && engine_.machine().step > 0) {
    clocks_.set_floors(items_of(clocks_.floors_after(inputs())));
  }
  begin_state();
  phase_ = Phase::Replay;
  script_ = std::move(answers);
  choices_.clear();
  picks_.clear();
  if (script_.empty() || script_.front() != kTick) return;
  answers_.push_back(kTick);
  clocks_.now += clocks_.tick();
}

Enumerator::Demand Enumerator::demand_for(std::uint32_t function) const {
  const auto share = [](std::uint64_t part, std::uint64_t whole) {
    return static_cast<double>(part) / static_cast<double>(std::max<std::uint64_t>(whole, 1));
  };
  const Tally& tally = tallies_[function];
  return {share(tally.for_situations, situation_number_) + share(tally.for_steps, step_number_),
          tally.values};
}

std::vector<Binding> Enumerator::inputs() const {
  std::vector<Binding> inputs;
  for (const FixedInput& input : fixed_) inputs.push_back(input.binding);
  inputs.insert(inputs.end(), step_inputs_.begin(), step_inputs_.end());
  return inputs;
}

inline std::uint32_t Enumerator::decide(Trail& trail, std::size_t count) {
  const std::uint32_t answer =
      phase_ == Phase::Replay ? recite(count) : trail.decide(static_cast<std::uint32_t>(count));
  answers_.push_back(answer);
  return answer;
}

// What the search never saw asked, such as a part of a failed invariant, takes any answer.
std::uint32_t Enumerator::recite(std::size_t count) const {
  const std::uint32_t answer = answers_.size() < script_.size() ? script_[answers_.size()] : 0;
  return answer < count ? answer : 0;
}

std::uint64_t Enumerator::choose(std::uint64_t count, Site site) {
  if (count > kMostAlternatives) refuse_choice(count, site);
  const std::uint32_t answer = decide(phase_ == Phase::Situation ? situations_ : steps_, count);
  if (phase_ == Phase::Replay) choices_.push_back({site, answer});
  return answer;
}

std::optional<Value> Enumerator::input(std::uint32_t function, Items arguments, Site site) {
  if (is_pick_record(engine_.model().functions[function])) {
    if (phase_ == Phase::Replay) picks_.push_back({function, arguments[0], site});
    return kTrue;
  }
  return value_for(function, function, arguments, site);
}

bool Enumerator::answers_ahead(std::uint32_t function) {
  std::optional<bool>& is_listed = can_be_listed_[function];
  if (!is_listed) {
    const std::uint32_t type = engine_.model().functions[function].result;
    is_listed =
        !bounds_[function].empty() || clocks_.is_driven(function) ||
        members_of_type(engine_.machine(), type, kMostAlternatives, &given_bounds_).has_value();
  }
  return *is_listed;
}

// Along one run it makes no difference how late a value is decided.
std::optional<Value> Enumerator::first_input(std::uint32_t cache, Items arguments, Site site) {
  const ModelInfo& model = engine_.model();
  const std::uint32_t source = model.functions[cache].first_values_of;
  const std::string lead =
      "this needs " + location_text(model, source, arguments) + " as it was in the initial state, ";
  if (clocks_.is_driven(source)) return value_for(cache, source, arguments, site);
  if (answers_ahead(source) && fixing_ == Fixing::AllInputs) {
    throw Refusal(site, lead + "which is found out too late for a CTL property",
                  "leave such properties out with --property or --safety");
  }
  if (may_change(model, model.functions[source].result)) {
    throw Refusal(site, lead + "and its domain may have changed since",
                  "copy the input into a controlled function in the first step");
  }
  return value_for(cache, source, arguments, site);
}

Value Enumerator::first_value(std::uint32_t function, Items arguments) const {
  const View<FunctionInfo> functions = engine_.model().functions;
  const FunctionInfo* cache =
      std::ranges::find(functions, function, &FunctionInfo::first_values_of);
  if (cache == functions.end()) return kUnset;
  const Storage& storage =
      engine_.machine().storage(static_cast<std::uint32_t>(cache - functions.begin()));
  return storage.load(storage.find(arguments));
}

Value Enumerator::value_for(std::uint32_t function, std::uint32_t source, Items arguments,
                            Site site) {
  for (auto& [binding, taken, recorded_in] : fixed_) {
    if (binding.function != function || !std::ranges::equal(binding.arguments, arguments)) continue;
    if (recorded_in < step_number_) {
      answers_.push_back(taken);
      recorded_in = step_number_;
    }
    return binding.value;
  }
  if (engine_.steps() == 0) [[unlikely]] {
    if (Value first = first_value(function, arguments); !first.is_unset()) return first;
  }
  if (clocks_.is_driven(source)) [[unlikely]] {
    const Value reading = clocks_.reading(source, function == source ? clocks_.now : 0);
    fixed_.push_back({{function, {}, reading}, 0, kAllSteps});
    return reading;
  }
  const std::vector<Value>& values = alternatives(source, arguments, site);
  const bool is_fixed = phase_ != Phase::Step || fixing_ == Fixing::AllInputs;
  const std::uint32_t taken = dictation_ ? answers_.emplace_back(dictation_(function, arguments))
                                         : decide(is_fixed ? situations_ : steps_, values.size());
  Tally& tally = tallies_[source];
  ++(is_fixed ? tally.for_situations : tally.for_steps);
  tally.values = values.size();
  const Value& value = clocks_.raised(function, values[taken]);
  if (is_fixed || keeps_step_inputs_) {
    Binding binding{function, {arguments.begin(), arguments.end()}, value};
    if (is_fixed) {
      fixed_.push_back(
          {std::move(binding), taken, phase_ == Phase::Step ? step_number_ : kAllSteps});
    } else {
      step_inputs_.push_back(std::move(binding));
    }
  }
  return value;
}

const std::vector<Value>& Enumerator::alternatives(std::uint32_t function, Items arguments,
                                                   Site site) {
  const ModelInfo& model = engine_.model();
  const std::uint32_t type = model.functions[function].result;
  const bool is_bounded = !bounds_[function].empty();
  if (is_bounded && !has_changing_type_[function]) return bounds_[function];
  const std::size_t list = is_bounded ? model.types.size() + function : type;
  if (members_[list].empty()) {
    members_[list] = list_members(function, arguments, site);
    if (has_changing_type_[function]) listed_.push_back(list);
  }
  return members_[list];
}

std::vector<Value> Enumerator::list_members(std::uint32_t function, Items arguments,
                                            Site site) const {
  const ModelInfo& model = engine_.model();
  Machine& machine = engine_.machine();
  const std::uint32_t type = model.functions[function].result;
  if (!bounds_[function].empty()) {
    // A bound may name elements that the domain has only at times.
    std::vector<Value> members = bounds_[function];
    std::erase_if(members, [&](const Value& member) { return !has_type(machine, type, member); });
    if (!members.empty()) return members;
    throw Refusal(site,
                  "no value in the bound of " + location_text(model, function, arguments) +
                      " is a member of " + model.types[type].name + " when it is read",
                  "add a member to the bound, or undef");
  }
  auto members = members_of_type(machine, type, kMostAlternatives, &given_bounds_);
  if (!members) throw unbounded(model, given_bounds_, function, arguments, site);
  if (members->empty()) members->emplace_back(kUndef);
  return std::move(*members);
}

Value Enumerator::call_native(std::uint32_t native, Items /*arguments*/, Site site) {
  // A native rule acts only on the world outside, which exploring must leave alone.
  const NativeInfo& info = engine_.model().natives[native];
  if (info.is_rule) return {};
  throw Refusal(site,
                std::string("the results of the native function ") + info.name + " are unknown",
                "to try all its results, make it a monitored function");
}

}  // namespace asmc::rt::verify
