// What the `Monitor` of every generated class inherits: judging a program's steps by the model.
#pragma once

#include <asmc/any.h>
#include <asmc/failure.h>

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace asmc {

namespace rt {
struct ModelFactory;
struct Watch;
}  // namespace rt

struct [[nodiscard]] Conformance {
  /// What was logged, and what the model allowed; or why that could not be found out.
  std::optional<rt::Failure> failure;
  /// Whether the step is certain to be none of the model's.
  bool departs = false;

  /// Whether the steps so far are a run of the model.
  explicit operator bool() const { return !failure; }
  /// As the command line shows it; empty if all is well.
  std::string message() const { return failure ? rt::describe(*failure) : ""; }
};

/// It is told a step's inputs and updates, and then asked about the step. One monitor is used by
/// one thread at a time.
class BasicMonitor {
 public:
  BasicMonitor(BasicMonitor&& other) noexcept;
  BasicMonitor& operator=(BasicMonitor&& other) noexcept;
  ~BasicMonitor();

  /// Judges what it has been told since the last call. A step that is refused changes nothing.
  Conformance step();
  /// How many steps have been accepted.
  std::uint64_t steps() const;
  /// How many states of the model fit them.
  std::size_t possible_states() const;

  void use_policy(rt::Policy policy);
  /// Beyond so many possible states, a step gets no verdict.
  void limit_states(std::uint64_t count);

 protected:
  /// Without names it observes all. Throws `Error` for a name that no update can have.
  BasicMonitor(const rt::ModelFactory& model, const std::vector<std::string>& observed);

  void note_input(std::uint32_t function, std::initializer_list<Any> arguments, const Any& value);
  /// Throws `Error` unless the function is observed.
  void note_update(std::uint32_t function, std::initializer_list<Any> arguments, const Any& value);
  /// Of a list.
  void note_bound(std::uint32_t function, const Any& values);

 private:
  std::unique_ptr<rt::Watch> watch_;
};

}  // namespace asmc
