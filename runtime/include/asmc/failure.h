// Why a step failed, in the model's own terms. It holds no values, so it may outlive its machine.
#pragma once

#include <asmc/fail.h>
#include <asmc/model_info.h>
#include <asmc/value.h>

#include <cstdint>
#include <string>
#include <vector>

namespace asmc::rt {

struct Fault;

struct SourcePosition {
  /// Empty if there is no position.
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  /// The rule or function whose text holds it.
  std::string routine;
  /// How many characters of the line the text takes.
  std::uint32_t length = 0;
};

enum class FailureKind : std::uint8_t {
  Error,
  Inconsistent,
  Contention,  ///< Inconsistent only because several agents moved together.
  Deadlock,
  OutOfMemory,  ///< The only failure that may leave a step half made; see `Updates::irrevocable`.
  Invariant,
  Check,  ///< A scenario's.
};

struct Failure {
  /// One of the two updates of an inconsistency, or a part of a condition that does not hold.
  struct Evidence {
    /// The location or the term.
    std::string subject;
    std::string value;
  };
  struct Note {
    SourcePosition position;
    std::string text;
  };

  FailureKind kind = FailureKind::Error;
  /// 0 in the initial state.
  std::uint64_t step = 0;
  /// Empty under a main rule.
  std::string agent;
  SourcePosition position;
  std::string message;
  std::vector<Evidence> evidence;
  /// The evidence in words, and the chain of calls, innermost first.
  std::vector<Note> notes;

  /// Whether the model ran well, and something claimed of it is false.
  bool is_violation() const { return kind == FailureKind::Invariant || kind == FailureKind::Check; }
};

/// `step 3, agent a: ` and the message.
std::string headline(const Failure& failure);
/// Lines in the style of a compiler's: `file:line:column: error: step 3: ...`, then the notes.
std::string describe(const Failure& failure);

/// Leaves the step and the agent to the caller.
Failure failure_of(const Fault& fault, const ModelInfo& model);
/// The same for a fault that is no clash.
Failure failure_of_error(const Fault& fault, const ModelInfo& model);

SourcePosition position_of(Site site, const ModelInfo& model);
/// `file:line:column`.
std::string to_string(const SourcePosition& position);
/// A value for a message: quoted, and cut short if it is long.
std::string brief(const Value& value, const ModelInfo& model);
/// The arguments as users see them, which differs for a variadic function.
Items shown_arguments(const FunctionInfo& function, Items arguments);
/// `f` or `f(1, "a")`.
std::string location_text(const ModelInfo& model, std::uint32_t function, Items arguments);

}  // namespace asmc::rt
