// The inputs and choices that a trace holds.
#pragma once

#include <asmc/engine.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace asmc::rt {

struct TracedStep {
  std::size_t line = 0;
  /// Ascending by function and arguments.
  std::vector<Binding> inputs;
  std::vector<std::uint64_t> choices;

  /// Null if there is none.
  const Value* input(std::uint32_t function, Items arguments) const;
};

struct Trace {
  std::map<std::uint64_t, TracedStep> steps;
  /// One for each name that is given as an input and is none in the model.
  std::vector<std::string> warnings;
};

/// Throws a `UsageError` that names the file and the line.
Trace read_trace(std::string_view text, const std::string& path, const ModelInfo& model);

}  // namespace asmc::rt
