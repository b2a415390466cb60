// `--show` and `--trace` for a scenario.
//
// In a build for scenarios nothing is fetched: inputs are locations that `set` writes. Here they
// are listed as the inputs of each step, so that `asmc run` can replay the trace.
#pragma once

#include <asmc/engine.h>

#include <optional>
#include <set>
#include <vector>

#include "tools/runner/command_line/options.h"
#include "tools/runner/formats/trace_writer.h"
#include "tools/runner/inputs/input_search.h"
#include "tools/runner/messages/console.h"
#include "tools/runner/modes/session.h"

namespace asmc::rt {

class ScenarioView final : private Observer {
 public:
  ScenarioView(Session& session, const RunOptions& options, Console& console);

  bool follows_steps() const { return shows_steps_ || trace_; }
  void before(const CommandInfo& command);
  void finish(const std::vector<Failure>& failures);

 private:
  void on_step(Engine& engine) override;
  std::vector<Binding> updates_by(Entry rule);
  void list_inputs();

  Session& session_;
  Engine& engine_;
  Console& console_;
  bool shows_state_;
  bool shows_steps_;
  std::optional<TraceWriter> trace_;
  std::set<InputLocation> given_;
  std::vector<Binding> inputs_;
};

}  // namespace asmc::rt
