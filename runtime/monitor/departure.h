// Why a logged step is none of the model's.
#pragma once

#include <asmc/failure.h>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "runtime/monitor/comparison.h"

namespace asmc::rt::monitor {

/// Of all that the model could have done, it keeps what comes closest to the log.
class Departure {
 public:
  Departure(const ModelInfo& model, const LoggedStep& step);

  void add_alternative(const std::vector<Disagreement>& disagreements);
  /// A way to make the step that is no part of a run.
  void add_obstacle(const SourcePosition& position, const std::string& text);

  /// What was logged, what the model allows, and what stands in the way of more.
  std::vector<Failure::Note> notes() const;

 private:
  const ModelInfo& model_;
  std::string logged_;
  /// Each after the number of its disagreements, by which they are sorted.
  std::vector<std::pair<std::size_t, std::string>> alternatives_;
  bool has_more_ = false;
  std::vector<Failure::Note> obstacles_;
};

}  // namespace asmc::rt::monitor
