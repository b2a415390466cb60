// The scheduler and the choices that a trace has recorded, against which its replay is held.
#pragma once

#include <asmc/engine.h>

#include <memory>
#include <optional>
#include <string>

#include "tools/runner/formats/trace.h"

namespace asmc::rt {

class RecordedCourse final : public Observer {
 public:
  /// Null if the file records neither, or cannot be read a second time. Without a console nothing
  /// is warned of.
  static std::unique_ptr<RecordedCourse> of(const InputFile& file, const ModelInfo& model,
                                            Console* console);

  RecordedCourse(const InputFile& file, const ModelInfo& model, Console* console);

  /// The one that was given, with a warning if the trace has another; else the trace's.
  std::optional<Policy> scheduler(std::optional<Policy> given);

  /// Warns of the first step that does not make just its recorded choices.
  void on_step(Engine& engine) override;

 private:
  void warn(const TracedStep& step, const std::string& text);

  const InputFile& file_;
  Trace trace_;
  Console* console_;
  /// Otherwise a step without choices leaves them to the seed, as in a trace written by hand.
  bool records_all_choices_ = false;
};

}  // namespace asmc::rt
