// The file of --save and --resume.
#pragma once

#include <asmc/model_info.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace asmc::rt {

struct SavedRun {
  /// The one that the run began with.
  std::uint64_t seed = 0;
  /// If it was given on the command line.
  std::optional<Policy> scheduler;
  std::uint64_t input_position = 0;
  /// From `Engine::save`.
  std::string snapshot;
};

std::string encode_saved_run(const SavedRun& run, const ModelInfo& model);

/// Throws a `UsageError` that tells a damaged file, a newer one and another model's apart.
SavedRun decode_saved_run(std::string_view bytes, const std::string& path, const ModelInfo& model);

}  // namespace asmc::rt
