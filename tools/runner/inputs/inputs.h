// Where a run's monitored and shared functions get their values.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/runner/formats/trace_reader.h"
#include "tools/runner/inputs/input_file.h"
#include "tools/runner/messages/console.h"

namespace asmc::rt {

inline constexpr std::uint64_t kEndless = std::numeric_limits<std::uint64_t>::max();

/// What the inputs say before a step.
struct Outlook {
  /// How many steps may be made before they are asked again.
  std::uint64_t steps = kEndless;
  /// A trace has no line for this step or any later one.
  bool has_ended = false;
  std::vector<SharedValue> shared;
  /// Why the step cannot be made.
  std::optional<Failure> failure;
};

/// As it is, it has no values.
class Inputs {
 public:
  virtual ~Inputs() = default;

  /// A value in a file that does not fit is a `UsageError`.
  virtual std::optional<Value> fetch(std::uint32_t function, Items arguments, Site site);
  /// Why `fetch` gave nothing.
  virtual std::string excuse() const;
  /// Whether it is to be asked for a clock, a prompt or a file, which have sources of their own.
  virtual bool knows(std::uint32_t /*function*/) const { return false; }
  /// As the host's. Values that go by their order are not given ahead, which would shift them.
  virtual bool answers_ahead(std::uint32_t /*function*/) const { return true; }
  virtual std::optional<Value> first_value(std::uint32_t /*cache*/, Items /*arguments*/) {
    return std::nullopt;
  }

  // The first two may try steps out, and leave the engine as they found it.

  /// Before the initial state is made.
  virtual std::optional<Failure> prepare_start() { return std::nullopt; }
  virtual Outlook prepare_step() { return {}; }
  /// Whether it may yet change a state in which the model has come to rest.
  virtual bool may_disturb() { return false; }

  /// How many values the steps that were made have used up.
  virtual std::uint64_t position() const { return 0; }
  /// After the engine has been restored.
  virtual void seek(std::uint64_t /*position*/) {}
};

// Each is for one engine, which it sets up as it needs. Without a console nothing is warned of.

/// A trace or an .env file, told by its name or else by its text.
std::unique_ptr<Inputs> inputs_from_file(Engine& engine, const InputFile& file, Console* console);
std::unique_ptr<Inputs> keyboard_inputs(Engine& engine, Console& console);

/// Reads a typed value, and checks it against the state. Throws `MalformedText`.
Value input_from_line(Engine& engine, std::uint32_t function, std::string_view line);

}  // namespace asmc::rt
