#include "runtime/monitor/guesser.h"

#include <algorithm>
#include <utility>

#include "runtime/values/texts.h"

namespace asmc::rt::monitor {
namespace {

constexpr std::size_t kMostGuesses = std::size_t{1} << 24U;
constexpr std::size_t kMostCombinedHunches = 256;

}  // namespace

void Guesser::serve(Engine& engine) {
  engine_ = &engine;
  engine.set_host(this);
  engine.set_choice_source(this);
}

void Guesser::begin(const LoggedStep& step, const PossibleState& state) {
  step_ = &step;
  state_ = &state;
  trail_.clear();
  begin_attempt();
}

bool Guesser::next_attempt() {
  begin_attempt();
  return trail_.advance();
}

void Guesser::begin_attempt() {
  inputs_.clear();
  guessed_.clear();
  choices_.clear();
  is_in_step_ = false;
  fits_choices_ = true;
  combined_hunches_ = 1;
}

bool Guesser::end_choices() {
  is_in_step_ = false;
  return fits_choices_ && (!step_->choices || step_->choices->size() == choices_.size());
}

std::vector<Binding> Guesser::shared_inputs() const {
  std::vector<Binding> shared;
  for (const Binding& input : inputs_) {
    if (engine_->model().functions[input.function].role == Role::Shared) shared.push_back(input);
  }
  return shared;
}

void Guesser::omit(Omission omission) {
  if (!omission_) omission_ = std::move(omission);
}

std::uint64_t Guesser::choose(std::uint64_t count, Site site) {
  std::uint64_t choice = 0;
  if (is_in_step_ && step_->choices) {
    const std::vector<std::uint64_t>& logged = *step_->choices;
    fits_choices_ &= choices_.size() < logged.size() && logged[choices_.size()] < count;
    if (fits_choices_) choice = logged[choices_.size()];
  } else if (count <= kMostGuesses) {
    choice = trail_.decide(static_cast<std::uint32_t>(count));
  } else {
    omit({site, joined({"the log does not have this choice among ", digits_of(count),
                        " values, which are too many to try them all"})});
  }
  if (is_in_step_) choices_.push_back(choice);
  return choice;
}

std::optional<Value> Guesser::input(std::uint32_t function, Items arguments, Site site) {
  return answer(function, function, arguments, site);
}

std::optional<Value> Guesser::first_input(std::uint32_t cache, Items arguments, Site site) {
  return answer(cache, engine_->model().functions[cache].first_values_of, arguments, site);
}

bool Guesser::answers_ahead(std::uint32_t function) {
  return clock_unit(engine_->model().functions[function].source) ||
         std::ranges::count(step_->inputs, function, &Binding::function) > 0 ||
         !alternatives(function).empty();
}

std::optional<Value> Guesser::answer(std::uint32_t function, std::uint32_t source, Items arguments,
                                     Site site) {
  for (const std::size_t index : guessed_) {
    const Binding& earlier = inputs_[index];
    if (earlier.function == function && std::ranges::equal(earlier.arguments, arguments)) {
      return earlier.value;
    }
  }
  const Binding* known = find_location(step_->inputs, function, arguments);
  if (known == nullptr) known = find_location(state_->inputs, function, arguments);
  if (known == nullptr && function != source) {
    known = find_location(first_inputs_, source, arguments);
  }
  const std::optional<std::int64_t> unit = clock_unit(engine_->model().functions[source].source);
  if (known == nullptr && unit && alternatives(source).empty()) {
    guess_time(function, *unit);
    return std::nullopt;
  }
  std::optional<Value> value = known != nullptr ? known->value : guess(source, arguments, site);
  if (!value) return std::nullopt;
  if (known == nullptr) guessed_.push_back(inputs_.size());
  inputs_.push_back({function, {arguments.begin(), arguments.end()}, *value});
  return value;
}

std::optional<Value> Guesser::guess(std::uint32_t source, Items arguments, Site site) {
  const ModelInfo& model = engine_->model();
  const FunctionInfo& info = model.functions[source];
  const std::vector<Value>& values = alternatives(source);
  if (!values.empty()) return values[trail_.decide(static_cast<std::uint32_t>(values.size()))];
  omit({site,
        joined({"the log does not have the input ", location_text(model, source, arguments),
                ", and ", model.types[info.result].name, " has too many members to try them all"}),
        source});
  if (hunches_.empty() || combined_hunches_ > kMostCombinedHunches) return std::nullopt;
  combined_hunches_ *= hunches_.size();
  return hunches_[trail_.decide(static_cast<std::uint32_t>(hunches_.size()))];
}

// The engine then reads its own clock, on which all units agree.
void Guesser::guess_time(std::uint32_t function, std::int64_t unit) {
  Clock& clock = engine_->clock();
  has_made_up_time_ |= !clock.was_read;
  if (!clock.was_read && state_->unread_ticks > 0) {
    const std::int64_t ticks = trail_.decide(static_cast<std::uint32_t>(state_->unread_ticks + 1));
    std::int64_t wait = 0;
    std::int64_t now = 0;
    if (!__builtin_mul_overflow(ticks, clock.tick, &wait) &&
        !__builtin_add_overflow(clock.now, wait, &now)) {
      clock.now = now;
    }
    clock.was_read = true;
  }
  inputs_.push_back({function, {}, Value::integer(clock.now / unit)});
}

const std::vector<Value>& Guesser::alternatives(std::uint32_t function) {
  if (function < settings_.bounds.size() && !settings_.bounds[function].empty()) {
    return settings_.bounds[function];
  }
  const ModelInfo& model = engine_->model();
  const std::uint32_t type = model.functions[function].result;
  const auto known = members_.find(type);
  if (known != members_.end() && !may_change(model, type)) return known->second;
  std::optional<std::vector<Value>> members =
      members_of_type(engine_->machine(), type, kMostGuesses, settings_.type_bounds);
  // CoreASM reads undef where the world says nothing, and a trace then has no input.
  if (members && (members->empty() || model.dialect == Dialect::CoreAsm)) members->emplace_back();
  return members_[type] = std::move(members).value_or(std::vector<Value>());
}

Value Guesser::call_native(std::uint32_t native, Items /*arguments*/, Site site) {
  const char* name = engine_->model().natives[native].name;
  // Such a native asks whether the host has a module of its own.
  if (*name == '#') return kFalse;
  omit({site, joined({"the results of the native function ", name, " are unknown"})});
  fail(site, "a monitor calls no native function");
}

}  // namespace asmc::rt::monitor
