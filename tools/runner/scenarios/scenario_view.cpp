#include "tools/runner/scenarios/scenario_view.h"

#include <asmc/fault.h>

#include <string_view>

#include "tools/runner/formats/locations.h"

namespace asmc::rt {

ScenarioView::ScenarioView(Session& session, const RunOptions& options, Console& console)
    : session_(session),
      engine_(session.engine()),
      console_(console),
      shows_state_(options.show.value_or(Show::None) != Show::None),
      shows_steps_(options.show == Show::Steps) {
  if (!options.trace.empty()) {
    const auto inputs = [this]() -> const std::vector<Binding>& { return inputs_; };
    trace_.emplace(console.open_trace(options.trace), session.teller(),
                   TraceWriter::Content{.inputs = inputs, .scheduler = session.scheduler()});
  }
  if (!follows_steps()) return;
  session.teller();
  engine_.add_observer(*this);
}

void ScenarioView::before(const CommandInfo& command) {
  std::vector<Binding> updates = updates_by(command.condition.holds);
  if (std::string_view(command.condition.name) == "set") {
    for (Binding& update : updates) given_.insert({update.function, std::move(update.arguments)});
  } else if (shows_steps_ && !updates.empty()) {
    console_.out().write("exec:\n" +
                         session_.instance_names().in(show_updates(engine_.model(), updates)));
  }
}

// The engine shows no observer what it executes, so the rule is tried out first.
std::vector<Binding> ScenarioView::updates_by(Entry rule) {
  Machine& machine = engine_.machine();
  const Generator generator = engine_.generator();
  std::vector<Binding> updates;
  machine.updates.undo.watch(true);
  try {
    machine.call(rule, {});
    machine.updates.apply({});
    updates = updates_of(engine_);
  } catch (const Fault&) {
    updates.clear();  // It fails again when it is executed.
  }
  engine_.abandon();
  engine_.generator() = generator;
  return updates;
}

void ScenarioView::list_inputs() {
  inputs_.clear();
  for (const auto& [function, arguments] : given_) {
    const Storage& storage = engine_.machine().storage(function);
    inputs_.push_back({function, arguments, storage.load(storage.find(items_of(arguments)))});
  }
  inputs_.insert(inputs_.end(), engine_.inputs().begin(), engine_.inputs().end());
}

void ScenarioView::on_step(Engine& engine) {
  {
    const Rewinding rewinding(engine.machine().updates.undo);
    list_inputs();
  }
  if (trace_) trace_->on_step(engine);
  if (shows_steps_) console_.out().write(show_step(engine, inputs_, session_.teller()));
}

void ScenarioView::finish(const std::vector<Failure>& failures) {
  if (trace_ && !failures.empty() && failures.back().step > engine_.steps()) {
    list_inputs();
    trace_->on_failure(engine_);
  }
  if (trace_) console_.close_trace();
  if (shows_state_) console_.out().write(session_.instance_names().in(show_final_state(engine_)));
}

}  // namespace asmc::rt
