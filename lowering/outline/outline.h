// Cuts the typed IR down to an outline, which a symbolic search interprets.
//
// An outline has the control and the locations of a model. Its operations stay with the compiled
// code: each gets a small routine, which the search calls on the values that it meets.
//
//   int_add (read x, 1)      Compute @9 (Read x)      term @9 (operand) = int_add (operand, 1)
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "frontend/source.h"
#include "sema/ir/model.h"
#include "support/include/asmc/outline_kind.h"

namespace asmc::loops {

struct Outline {
  struct Node {
    shared::OutlineKind kind = shared::OutlineKind::Foreign;
    /// An entry is still a routine's number.
    std::uint32_t operand = 0;
    std::uint32_t first_child = 0;
    std::uint32_t children = 0;
    /// Of a Foreign node.
    Span span;
  };

  std::vector<Node> nodes;
  // These give the places of Routine nodes.
  std::uint32_t step = 0;
  std::map<sema::RoutineId, std::uint32_t> terms;
  std::map<sema::FunctionId, std::uint32_t> checks;
  std::multimap<sema::CodeId, std::uint32_t> rules;
  sema::RoutineId constants;
  /// The routines that have been added to the model, and must become entries.
  std::vector<sema::RoutineId> entries;
};

/// Whether, by their declarations, the inputs may give one state thousands of steps.
bool has_many_inputs(const sema::Model& model);

/// None for a model with modules or services.
std::optional<Outline> make_outline(sema::Model& model);

}  // namespace asmc::loops
