// A trace as a run sees it: its steps by number, of which only the present ones are in memory.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "tools/runner/formats/trace_reader.h"

namespace asmc::rt {

/// A file whose steps are out of order is held whole; in a pipe that is a mistake.
class Trace {
 public:
  Trace(TextStream stream, const ModelInfo& model, Console* console);

  /// The first step that has this number or a higher one. Null if there is none.
  const TracedStep* from(std::uint64_t number);
  const TracedStep* find(std::uint64_t number);
  /// Those steps will not be asked for, unless the file can be reread.
  void forget_before(std::uint64_t number);
  /// Whether a later step may give a shared location a value.
  bool may_share_after(std::uint64_t number);

 private:
  struct Survey {
    bool is_ascending = true;
    std::uint64_t last_sharing_step = 0;
  };

  bool read_step();
  /// A pass of its own over the file, made when it is first needed.
  const Survey& survey();

  const InputFile& file_;
  const ModelInfo& model_;
  TraceReader reader_;
  std::map<std::uint64_t, TracedStep> steps_;
  std::uint64_t first_kept_ = 0;
  /// The highest number that has been read.
  std::optional<std::uint64_t> latest_;
  bool is_held_whole_ = false;
  std::optional<Survey> survey_;
};

}  // namespace asmc::rt
