// Finds the rules that can suspend their agent.
#pragma once

#include <cstddef>
#include <cstdint>

#include "sema/ir/calls.h"

namespace asmc::sema {

enum class Blocks : std::uint8_t {
  Never,
  ThroughValue,  ///< Only if a rule value that it calls does.
  ByItsText,
};

/// Whether a rule is suspended when its child at this position is.
bool waits_for_child(const Node& node, std::size_t position);

/// If the child is a rule that must not block, says where it stands; else null.
const char* forbidding_place(const Node& node, std::size_t position);

class Blocking {
 public:
  explicit Blocking(const Model& model);

  Blocks of(const Node& rule) const;
  bool may_block(const Node& rule) const { return of(rule) != Blocks::Never; }

  /// For a rule that blocks by its text: the request, the wait or the call that does.
  const Node& culprit(const Node& rule) const;
  /// For a routine that blocks by its text: a request or wait that it reaches.
  Span origin(RoutineId routine) const { return origins_[routine]; }

 private:
  Calls calls_;
  IdVector<RoutineId, Blocks> routines_;
  IdVector<RoutineId, Span> origins_;
};

}  // namespace asmc::sema
