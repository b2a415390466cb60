// How updates wait, are applied and are undone. The default of each plan is always right.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lowering/ir/kind.h"
#include "sema/ir/node.h"

namespace asmc::loops {

/// Where an update waits until its Commit.
enum class Route : std::uint8_t {
  Log,       ///< Boxed, in the runtime's log, which checks for clashes.
  Register,  ///< In a local variable.
  Change,    ///< A partial update in a local variable. It is the only update of its function.
  Batch,     ///< In a typed list. Its locations are distinct.
  Shadow,    ///< In a second buffer as large as the function. Its locations are distinct.
};

/// What a Commit's writes leave behind, as the runtime's `Undo`.
enum class Undo : std::uint8_t { First, Isolated, IfWatched };

/// What one write leaves behind.
enum class Record : std::uint8_t {
  AsCommitSays,
  Made,       ///< Nothing: its location has an undo record already.
  Journaled,  ///< An entry in the journal, while that is open.
};

struct UpdatePlan {
  static constexpr Kind kKind = Kind::Update;

  /// The arguments are known to lie on the function's axes.
  bool inside = false;
  Route route = Route::Log;
  Record record = Record::AsCommitSays;
  /// How many updates of the same function may have been made before this one, within its Commit.
  std::uint32_t earlier_updates = 0;
};

struct CommitPlan {
  static constexpr Kind kKind = Kind::Commit;

  /// It is that of one of several agents, whose logged updates the runtime applies together.
  bool leaves_log = false;
  /// A Local, Try or Trial may yet drop its clash, which is otherwise a fault at once.
  bool tolerant = false;
  /// It may find updates in the log.
  bool uses_log = true;
  Undo undo = Undo::First;
};

/// What becomes of a Seq's writes.
enum class SeqWrites : std::uint8_t {
  Isolated,  ///< Those of the isolated functions are undone at its end, and become updates again.
  Held,      ///< The isolated functions are kept in variables, so there is nothing to undo.
  InPlace,   ///< No parallel rule can observe them, so they stand.
};

struct SeqPlan {
  static constexpr Kind kKind = Kind::Seq;

  SeqWrites writes = SeqWrites::Isolated;
  /// None stands for all.
  std::vector<sema::FunctionId> isolated;
  /// As it would be for a Commit in its place.
  Undo undo = Undo::First;
};

/// The words that a plan adds to its node's line in a printed program.
std::string describe(const UpdatePlan& plan);
std::string describe(const CommitPlan& plan);
std::string describe(const SeqPlan& plan);

}  // namespace asmc::loops
