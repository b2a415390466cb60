// Reads a log, which has the form of a trace, one step at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/monitor/logged_step.h"
#include "tools/runner/formats/trace_reader.h"

namespace asmc::rt::monitor {

struct LogLine {
  std::uint64_t number = 0;
  std::size_t line = 0;
  /// If not, it holds the inputs of a step that was not made.
  bool has_updates = false;
  std::optional<Policy> scheduler;
  /// Its `find_alike` works until the next line is read.
  LoggedStep step;
  /// What is wrong with the first update that does not fit its function's types. That is no error
  /// yet, since the model may write such an update itself.
  std::string misfit;
};

class LogReader {
 public:
  /// With `are_chosen`, the log may have updates of other names than the observed ones.
  LogReader(const InputFile& file, const ModelInfo& model, std::vector<bool> observed,
            bool are_chosen, Console& console);

  /// None at the end. Throws a `UsageError` that names the file and the line.
  std::optional<LogLine> next();

 private:
  void read_updates(const Json& updates, LogLine& line);
  void read_update(const Json& update, LogLine& line);
  void pass_over(const std::string& name, const LogLine& line);
  const Binding* find_alike(const Binding& made);

  const InputFile& file_;
  const ModelInfo& model_;
  Console& console_;
  TraceReader reader_;
  std::multimap<std::string_view, std::uint32_t> functions_;
  bool are_chosen_;
  std::set<std::string> passed_over_;
  std::optional<std::uint64_t> latest_;

  /// For each update of the line, in the order of the step's: how it is written.
  std::vector<const Json*> written_;
  const Binding* updates_ = nullptr;
  /// Made when it is first needed for a line.
  std::multimap<std::string, std::size_t> by_text_;
};

}  // namespace asmc::rt::monitor
