// The inputs and choices that a trace holds, step by step.
#pragma once

#include <asmc/engine.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "tools/runner/formats/json.h"
#include "tools/runner/formats/value_text.h"
#include "tools/runner/inputs/input_file.h"

namespace asmc::rt {

/// A value that the world gives a shared location before a step.
struct SharedValue {
  Binding binding;
  /// Its place among the inputs of the step.
  std::size_t position = 0;
};

struct TracedStep {
  std::uint64_t number = 0;
  std::size_t line = 0;
  /// Ascending by function and arguments.
  std::vector<Binding> inputs;
  DataInputs data = DataInputs::Checked;
  /// Those of the inputs that are shared, in the order of the line.
  std::vector<SharedValue> shared;
  std::vector<std::uint64_t> choices;
  std::optional<Policy> scheduler;

  /// Null if there is none.
  const Value* input(std::uint32_t function, Items arguments) const;
};

/// The steps may also be spread over lines, or be the items of one list.
class TraceReader {
 public:
  /// Without a console nothing is warned of.
  TraceReader(TextStream stream, const ModelInfo& model, Console* console);

  /// None at the end. It reads no further than the step's last brace. Throws a `UsageError` that
  /// names the file and the line.
  std::optional<TracedStep> next();
  /// What that step was read from.
  const Json& latest_object() const { return object_; }

 private:
  bool looks_at(char token);
  bool take(char token);
  std::size_t size_of_object();
  TracedStep read_step(const Json& json);
  void read_input(const Json& input, std::vector<Binding>& inputs);
  void sort_inputs(std::vector<Binding>& inputs) const;
  void warn_of(const std::string& name);

  TextStream stream_;
  Json object_;
  const ModelInfo* model_;
  Console* console_;
  std::multimap<std::string_view, std::uint32_t> input_functions_;
  std::set<std::string> unknown_names_;
  bool has_begun_ = false;
  bool is_in_list_ = false;
  bool has_scheduler_ = false;
  DataInputs data_ = DataInputs::Checked;
  std::uint64_t latest_ = 0;
  /// Where the step that is being read begins.
  std::size_t line_ = 1;
};

}  // namespace asmc::rt
