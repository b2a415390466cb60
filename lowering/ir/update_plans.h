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
  Log,           ///< Boxed, in the runtime's log, which checks for clashes.
  Register,      ///< In a local variable.
  Change,        ///< The same, as what to do to a collection. It is its function's only update.
  Batch,         ///< In a typed list. Its locations are distinct, or its values agree.
  SecondBuffer,  ///< In an array as large as the function. Its locations are distinct.
  CheckedBatch,  ///< In a typed list, which its Commit searches for a clash.
};

/// What a write leaves behind, as the runtime's `Undo`.
enum class Undo : std::uint8_t {
  First,      ///< An undo record, if it is the location's first in the scope.
  Isolated,   ///< The same, and who wrote last: a Seq may turn it back into an update.
  IfWatched,  ///< A record only if someone is watching, since the step cannot fail any more.
  Journaled,  ///< An entry in the journal while that is open, and else as `First`.
  Made,       ///< Nothing: the location has its record.
  IfChecked,  ///< As `IfWatched`, but the journal will do, since only invariants may watch.
};

/// Written by `plan_updates`.
struct UpdatePlan {
  static constexpr Kind kKind = Kind::Update;

  /// The arguments are known to lie on the function's axes.
  bool inside = false;
  Route route = Route::Log;
  // The log sees to these two itself.
  Undo undo = Undo::First;
  /// How many updates of the same function may have been made before this one, within its Commit.
  std::uint32_t earlier_updates = 0;
};

/// Written by `plan_updates`.
struct CommitPlan {
  static constexpr Kind kKind = Kind::Commit;

  /// It must apply the log.
  bool uses_log = true;
  /// The step cannot fail after it.
  bool is_last = false;
};

/// What becomes of a Seq's writes.
enum class SeqWrites : std::uint8_t {
  Isolated,  ///< Those of the isolated functions are undone at its end, and become updates again.
  Copied,    ///< The isolated functions are fields that it has copies of, so nothing is undone.
  InPlace,   ///< No parallel rule can observe them, so they stand.
};

/// Written by `run_sequences_in_place`. `copy_fields` makes it `Copied` where it can.
struct SeqPlan {
  static constexpr Kind kKind = Kind::Seq;

  SeqWrites writes = SeqWrites::Isolated;
  /// None stands for all.
  std::vector<sema::FunctionId> isolated;
};

const char* name_of(UpdateKind kind);

/// The words that a plan adds to its node's line in a printed program.
std::string describe(const UpdatePlan& plan);
std::string describe(const CommitPlan& plan);
std::string describe(const SeqPlan& plan);

}  // namespace asmc::loops
