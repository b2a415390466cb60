// Stepping forth and back by commands from standard input.
#include <asmc/declared_types.h>

#include <algorithm>
#include <deque>
#include <limits>
#include <utility>

#include "tools/runner/formats/locations.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/formats/value_text.h"
#include "tools/runner/modes/run.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kHistoryBytes = 1U << 27U;
/// A larger state is remembered once for each command, and not for each step.
constexpr std::size_t kSmallState = 1U << 16U;

constexpr std::string_view kHelp =
    "  step [N]              make a step, or N; so does an empty line\n"
    "  back [N]              go back a step, or N\n"
    "  until LOCATION        run until it changes; a bare name stands for all of a function\n"
    "  show [LOCATION]       the state, a function or one location\n"
    "  set LOCATION = VALUE  give an input this value from now on; a shared one, at once\n"
    "  unset LOCATION        take that back\n"
    "  quit\n";

/// One location, or all of a function's.
struct Target {
  std::uint32_t function;
  std::optional<std::vector<Value>> arguments;

  bool covers(std::uint32_t other, Items others) const {
    return function == other && (!arguments || std::ranges::equal(*arguments, others));
  }
};
/// An overloaded name gives several.
using Targets = std::vector<Target>;

/// Where several modules have a private `n`, one function holds all: `Counter.n` is in `module.n`.
std::string stored_name(std::string_view name, const ModelInfo& model) {
  const auto has_name = [&](const FunctionInfo& function) { return function.name == name; };
  const std::size_t dot = name.find('.');
  if (dot == std::string_view::npos || std::ranges::any_of(model.functions, has_name)) {
    return std::string(name);
  }
  return "module" + std::string(name.substr(dot));
}

Targets read_targets(Scanner& scanner, const ModelInfo& model) {
  const std::string name(scanner.take_word());
  if (name.empty()) scanner.refuse("a function's name");
  std::optional<Json> tuple;
  if (scanner.looks_at("(")) tuple = read_literal(scanner);
  Targets targets;
  std::vector<std::string> names;
  std::string misfit;
  const std::string stored = stored_name(name, model);
  for (std::uint32_t function = 0; function < model.functions.size(); ++function) {
    const FunctionInfo& info = model.functions[function];
    if (!info.shown || names.emplace_back(info.name) != stored) continue;
    try {
      Target target{function};
      if (tuple) target.arguments = arguments_from_json(tuple->items[0].items, info, model);
      targets.push_back(std::move(target));
    } catch (const MalformedText& error) {
      misfit = error.what();
    }
  }
  if (!targets.empty()) return targets;
  throw MalformedText(misfit.empty()
                          ? "the state has no function '" + name + "'" + suggestion(name, names)
                          : misfit);
}

void expect_end(Scanner& scanner) {
  if (!scanner.at_end()) scanner.refuse("the command to end");
}

/// The values that were set, in front of the run's own inputs.
class PinnedInputs final : public Inputs {
 public:
  explicit PinnedInputs(std::unique_ptr<Inputs> others) : others_(std::move(others)) {}

  void pin(Target target, Value value) { pins_.emplace_front(std::move(target), std::move(value)); }
  void unpin(const Target& target) {
    std::erase_if(pins_, [&](const auto& pin) {
      return pin.first.function == target.function &&
             (!target.arguments || pin.first.arguments == target.arguments);
    });
  }

  /// So that the clocks of the other units agree with one that was set.
  void set_clock(Engine& engine) const {
    for (const auto& [target, value] : pins_) {
      const auto unit = clock_unit(engine.model().functions[target.function].source);
      if (unit && value.word().is_small()) return engine.clock().set(value.integer(), *unit);
    }
  }

  std::optional<Value> fetch(std::uint32_t function, Items arguments, Site site) override {
    for (const auto& [target, value] : pins_) {
      if (target.covers(function, arguments)) return value;
    }
    return others_->fetch(function, arguments, site);
  }
  std::string excuse() const override { return others_->excuse(); }
  bool knows(std::uint32_t function) const override {
    return has_pin(function) || others_->knows(function);
  }
  bool answers_ahead(std::uint32_t function) const override {
    return has_pin(function) || others_->answers_ahead(function);
  }
  std::optional<Value> first_value(std::uint32_t cache, Items arguments) override {
    return others_->first_value(cache, arguments);
  }
  Outlook prepare_step() override { return others_->prepare_step(); }
  bool may_disturb() override { return others_->may_disturb(); }
  std::uint64_t position() const override { return others_->position(); }
  void seek(std::uint64_t position) override { others_->seek(position); }

 private:
  bool has_pin(std::uint32_t function) const {
    return std::ranges::any_of(pins_,
                               [&](const auto& pin) { return pin.first.function == function; });
  }

  std::unique_ptr<Inputs> others_;
  /// The newest comes first.
  std::deque<std::pair<Target, Value>> pins_;
};

/// The latest states, as many as fit.
class History {
 public:
  void remember(std::uint64_t step, SavedRun run) {
    bytes_ += size_of(run);
    states_.emplace_back(step, std::move(run));
    while (bytes_ > kHistoryBytes && states_.size() > 1) {
      bytes_ -= size_of(states_.front().second);
      states_.pop_front();
    }
  }

  /// Takes out the latest state that is not after the step, or else the oldest.
  std::optional<SavedRun> return_to(std::uint64_t step) {
    std::optional<SavedRun> run;
    for (bool is_there = false; !is_there && !states_.empty(); states_.pop_back()) {
      is_there = states_.back().first <= step;
      run = std::move(states_.back().second);
      bytes_ -= size_of(*run);
    }
    return run;
  }

  bool is_cheap() const { return states_.empty() || size_of(states_.back().second) <= kSmallState; }

 private:
  static std::size_t size_of(const SavedRun& run) { return sizeof run + run.snapshot.size(); }

  std::deque<std::pair<std::uint64_t, SavedRun>> states_;
  std::size_t bytes_ = 0;
};

class Shell final : private Observer {
 public:
  Shell(Session& session, Console& console)
      : session_(session), engine_(session.engine()), teller_(session.teller()), console_(console) {
    teller_.catch_up();
    auto pinned = std::make_unique<PinnedInputs>(std::move(session.inputs()));
    pinned_ = pinned.get();
    session.inputs() = std::move(pinned);
    engine_.add_observer(*this);
  }
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell() override { engine_.remove_observer(*this); }

  Outcome run() {
    if (console_.has_keyboard()) console_.tell("`help` lists the commands.\n");
    for (bool goes_on = true; goes_on && !is_told_to_terminate();) {
      if (console_.has_keyboard()) console_.tell("[" + std::to_string(engine_.steps()) + "] ");
      try {
        const std::optional<std::string> line = console_.read_line();
        goes_on = line && obey(teller_.names().out_of(*line));
      } catch (const MalformedText& error) {
        console_.tell(std::string("error: ") + error.what() + "\n");
      } catch (const Interruption&) {
        console_.tell("\n");
      }
      if (!is_told_to_terminate()) catch_interrupts();
    }
    return outcome_;
  }

 private:
  /// False to quit.
  bool obey(std::string_view line) {
    Scanner scanner(line);
    const std::string_view command = scanner.take_word();
    if (command == "quit" || command == "q") return false;
    if (command == "step" || command == "s" || trim(line).empty()) {
      make_steps(read_count(scanner), {});
    } else if (command == "back" || command == "b") {
      go_back(read_count(scanner));
    } else if (command == "until" || command == "u") {
      make_steps(std::numeric_limits<std::uint64_t>::max(), read_only_targets(scanner));
    } else if (command == "show") {
      say(teller_.names().in(scanner.at_end() ? show_state(engine_)
                                              : show(read_only_targets(scanner))));
    } else if (command == "set") {
      set(scanner);
    } else if (command == "unset") {
      for (const Target& target : read_only_targets(scanner)) pinned_->unpin(target);
    } else if (command == "help") {
      say(kHelp);
    } else {
      throw MalformedText("unknown command '" + std::string(trim(line)) + "'; `help` lists them");
    }
    return true;
  }

  void say(std::string_view text) { console_.out().write(text); }

  static std::uint64_t read_count(Scanner& scanner) {
    const std::string_view word = scanner.take_word();
    expect_end(scanner);
    try {
      return word.empty() ? 1 : Flags::parse_number(word);
    } catch (const UsageError& error) {
      throw MalformedText(error.what());
    }
  }

  Targets read_only_targets(Scanner& scanner) const {
    Targets targets = read_targets(scanner, engine_.model());
    expect_end(scanner);
    return targets;
  }

  void make_steps(std::uint64_t count, Targets watched) {
    watched_ = std::move(watched);
    has_changed_ = false;
    outcome_ = Outcome::Done;
    for (std::uint64_t made = 0; made < count && !has_changed_ && !is_interrupted(); ++made) {
      const std::uint64_t step = engine_.steps();
      std::optional<SavedRun> before;
      if (made == 0 || history_.is_cheap()) before = session_.save();
      pinned_->set_clock(engine_);
      outcome_ = session_.run(1, watched_.empty() ? Until::Never : Until::Stable);
      if (before && engine_.steps() > step) history_.remember(step, std::move(*before));
      if (outcome_ != Outcome::Done) break;
    }
    if (outcome_ == Outcome::Failed) console_.report(session_.explained_failure());
    if (outcome_ == Outcome::Ended) say("no further step is possible\n");
    if (outcome_ == Outcome::Reached) say("nothing can change any more\n");
  }

  void on_step(Engine& engine) override {
    has_changed_ =
        std::ranges::any_of(engine.machine().updates.undo.records(),
                            [&](const UndoRecord& record) { return changes_watched(record); });
    if (watched_.empty() || has_changed_) say(show_step(engine, session_.step_inputs(), teller_));
  }

  bool changes_watched(const UndoRecord& record) const {
    const Storage& storage = *record.storage;
    if (storage.load(record.slot) == record.old_value) return false;
    std::vector<Value> arguments(storage.layout().arity);
    storage.arguments_of(record.slot, arguments.data());
    return std::ranges::any_of(watched_, [&](const Target& target) {
      return target.covers(storage.function(), items_of(arguments));
    });
  }

  void go_back(std::uint64_t count) {
    if (count == 0) return;
    const auto run = history_.return_to(engine_.steps() - std::min(count, engine_.steps()));
    if (!run) throw MalformedText("there is no earlier state");
    session_.restore(*run);
    outcome_ = Outcome::Done;
    say("back at the state after " + counted(engine_.steps(), "step") + "\n");
  }

  std::string show(const Targets& targets) {
    std::string text;
    for (const Target& target : targets) {
      if (!target.arguments) {
        text += show_function(engine_, target.function);
      } else if (const auto value = engine_.peek(target.function, items_of(*target.arguments))) {
        text += "  " +
                location_text(engine_.model(), target.function, items_of(*target.arguments)) +
                " = " + brief(*value, engine_.model()) + "\n";
      }
    }
    return text.empty() ? "  no value\n" : text;
  }

  void set(Scanner& scanner) {
    Targets targets = read_targets(scanner, engine_.model());
    if (!scanner.take(":=")) scanner.expect("=");
    const auto input = std::ranges::find_if(targets, [&](const Target& target) {
      return is_input(engine_.model().functions[target.function]);
    });
    if (input == targets.end())
      throw MalformedText("only a monitored or shared function can be set");
    Value value;
    engine_.look([&] { value = input_from_line(engine_, input->function, scanner.rest()); });
    const bool is_shared = engine_.model().functions[input->function].role == Role::Shared;
    if (is_shared) {
      for (std::vector<Value>& arguments : locations_of(*input)) {
        session_.share({input->function, std::move(arguments), value});
      }
    }
    pinned_->pin(std::move(*input), std::move(value));
    if (!is_shared || engine_.check_state() != Outcome::Failed) return;
    outcome_ = Outcome::Failed;
    console_.report(engine_.failure());
  }

  /// Of a large domain, those that have a value. The others are yet to be fetched.
  std::vector<std::vector<Value>> locations_of(const Target& target) {
    if (target.arguments) return {*target.arguments};
    const FunctionInfo& function = engine_.model().functions[target.function];
    std::optional<std::vector<std::vector<Value>>> all;
    if (!function.variadic) {
      engine_.look([&] {
        all = combinations_of_types(engine_.machine(), function.parameters, kMostListedLocations);
      });
    }
    if (all) return std::move(*all);
    if (function.initial != kNone) {
      throw MalformedText("it has too many locations to set them all; name one");
    }
    std::vector<std::vector<Value>> written;
    for_each_location(engine_, target.function, [&](Items arguments, const Value& /*value*/) {
      written.emplace_back(arguments.begin(), arguments.end());
    });
    return written;
  }

  Session& session_;
  Engine& engine_;
  Storyteller& teller_;
  Console& console_;
  PinnedInputs* pinned_;
  History history_;
  Targets watched_;
  bool has_changed_ = false;
  Outcome outcome_ = Outcome::Done;
};

}  // namespace

Outcome interact(Session& session, Console& console) { return Shell(session, console).run(); }

}  // namespace asmc::rt
