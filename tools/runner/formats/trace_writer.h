// Writes a line of JSON for each step.
#pragma once

#include <asmc/engine.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/runner/formats/locations.h"
#include "tools/runner/story/storyteller.h"
#include "tools/runner/system/files.h"

namespace asmc::rt {

class TraceWriter final : public Observer {
 public:
  /// Lists the inputs of the step under way, where the engine has not asked for them all.
  using InputLister = std::function<const std::vector<Binding>&()>;

  struct Content {
    HiddenLocations hidden = HiddenLocations::LeftOut;
    InputLister inputs;
    /// Unless it is the model's own.
    std::optional<Policy> scheduler;
  };

  TraceWriter(OutputFile& file, const Storyteller& teller, Content content)
      : file_(file), teller_(teller), content_(std::move(content)) {}

  void on_start(Engine& engine) override;
  void on_step(Engine& engine) override;
  /// After a failure: the last line, with what a replay needs in order to fail in the same way.
  void on_failure(const Engine& engine) { on_failure(engine, engine.failure().step); }
  void on_failure(const Engine& engine, std::uint64_t step);

 private:
  const std::vector<Binding>& inputs_of(const Engine& engine) const {
    return content_.inputs ? content_.inputs() : engine.inputs();
  }
  void begin_line(const Engine& engine, std::uint64_t step, const std::vector<Binding>& inputs);
  void append_list(const Engine& engine, const char* key, const std::vector<Binding>& bindings);
  void end_line(const Engine& engine, std::uint64_t step);

  OutputFile& file_;
  const Storyteller& teller_;
  Content content_;
  std::string line_;
};

}  // namespace asmc::rt
