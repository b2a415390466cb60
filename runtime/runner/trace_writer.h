// Writes a line of JSON for each step.
#pragma once

#include <asmc/engine.h>

#include <string>
#include <vector>

#include "runtime/runner/files.h"
#include "runtime/runner/locations.h"

namespace asmc::rt {

class TraceWriter final : public Observer {
 public:
  explicit TraceWriter(OutputFile& file, HiddenLocations hidden = HiddenLocations::LeftOut)
      : file_(file), hidden_(hidden) {}

  void on_start(Engine& engine) override;
  void on_step(Engine& engine) override;
  /// After a failure: the last line, with what a replay needs in order to fail in the same way.
  void on_failure(const Engine& engine);

 private:
  void begin_line(const Engine& engine, std::uint64_t step, const std::vector<Binding>& inputs);
  void append_list(const Engine& engine, const char* key, const std::vector<Binding>& bindings);
  void end_line();

  OutputFile& file_;
  HiddenLocations hidden_;
  std::string line_;
};

}  // namespace asmc::rt
