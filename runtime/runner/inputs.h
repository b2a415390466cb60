// Where a run's monitored and shared functions get their values.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/runner/console.h"

namespace asmc::rt {

/// As it is, it has no values.
class Inputs {
 public:
  virtual ~Inputs() = default;

  /// A value in a file that does not fit is a `UsageError`.
  virtual std::optional<Value> fetch(std::uint32_t function, Items arguments, Site site);
  /// Why `fetch` gave nothing.
  virtual std::string excuse() const;
  /// Whether it knows inputs by name, and so can be asked for clocks, prompts and files too.
  virtual bool is_by_name() const { return false; }
  /// The last step that it has a line for.
  virtual std::optional<std::uint64_t> last_step() const { return std::nullopt; }

  /// How many values the steps that were made have used up.
  virtual std::uint64_t position() const { return 0; }
  virtual void seek(std::uint64_t /*position*/) {}
};

// Each is for one engine, which it sets up as it needs. Without a console nothing is warned of.

/// A trace or an .env file, told by its name or else by its text.
std::unique_ptr<Inputs> inputs_from_file(Engine& engine, const std::string& path,
                                         std::string_view bytes, Console* console);
std::unique_ptr<Inputs> random_inputs(Engine& engine);
std::unique_ptr<Inputs> keyboard_inputs(Engine& engine, Console& console);

/// Reads a typed value, and checks it against the state. Throws `MalformedText`.
Value input_from_line(Engine& engine, std::uint32_t function, std::string_view line);

}  // namespace asmc::rt
