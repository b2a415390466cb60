// The files that a model was compiled from, which a binary may have been moved away from.
#pragma once

#include <asmc/failure.h>

#include <optional>
#include <string>
#include <string_view>

namespace asmc::rt {

/// The line that holds the position, if its file is still as it was compiled.
std::optional<std::string> source_line(const SourcePosition& position);

/// What a path in the model's text means. It is relative to the model's folder; or to the current
/// one, if the model is not to be found.
std::string path_in_model(const ModelInfo& model, std::string_view path);

}  // namespace asmc::rt
