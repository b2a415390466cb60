// What a program can plug into an engine. The engine owns none of these.
#pragma once

#include <asmc/fail.h>
#include <asmc/value.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace asmc::rt {

class Engine;

enum class FileMode : std::uint8_t { Overwrite, Append };

/// The world around a model. A method may call `fail`, which fails the step. Any other exception
/// also undoes the step, and then leaves the engine.
class Host {
 public:
  virtual ~Host() = default;

  /// The value of a monitored or shared location, asked for once in a state. Without one, a clock
  /// function reads the engine's clock, CoreASM reads undef, and AsmetaL fails.
  virtual std::optional<Value> input(std::uint32_t function, Items arguments, Site site);
  /// Whether it may be asked for an input that nothing has needed yet. The first step asks so for
  /// the inputs of initial values. True by default.
  virtual bool answers_ahead(std::uint32_t function);
  /// After the first step: what an input was in the initial state, where that has not been kept.
  /// It takes the cache of the input's first values. Without an answer, the present value serves.
  virtual std::optional<Value> first_input(std::uint32_t cache, Items arguments, Site site);
  /// A function is called where it is read; a rule, once its step has been made. Fails by default.
  virtual Value call_native(std::uint32_t native, Items arguments, Site site);

  // Lines come without their line end, and are dropped by default.

  /// Once the step has been made.
  virtual void print(std::string_view line);
  /// Once the step has been made.
  virtual void write_file(std::string_view path, std::string_view line, FileMode mode);
  /// At once, even if the step then fails.
  virtual void debug(std::string_view line);
  /// At once: a fault that an option of the model tolerates.
  virtual void warn(std::string_view line, Site site);
};

/// Stands in for the seeded generator, for `choose` and the scheduler alike.
class ChoiceSource {
 public:
  virtual ~ChoiceSource() = default;
  /// A number below `count`, which is at least 2. The scheduler's choices have no site.
  virtual std::uint64_t choose(std::uint64_t count, Site site) = 0;
};

/// Stands in for the model's scheduling policy.
class SchedulingPolicy {
 public:
  virtual ~SchedulingPolicy() = default;
  /// Adds to `chosen` the positions of at least one of the active agents, which are in ascending
  /// order. If their updates clash, the step is tried again with a random part of them.
  virtual void pick(Items active, std::vector<std::size_t>& chosen) = 0;
};

/// Sees every step.
class Observer {
 public:
  virtual ~Observer() = default;
  /// The initial state has been made and checked.
  virtual void on_start(Engine& /*engine*/) {}
  /// The step will be made. The state is the new one, and the machine's undo records list each
  /// location of the update set.
  virtual void on_step(Engine& engine) = 0;
};

}  // namespace asmc::rt
