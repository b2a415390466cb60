// Finds a value that no arm of a match takes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "sema/coreasm/context.h"
#include "sema/coreasm/patterns.h"

namespace asmc::sema::coreasm::typing {

struct Gap {
  /// As a pattern, such as `App(Var(_), _)`.
  std::string value;
  /// The tags of the subject's type that no arm is for.
  std::vector<std::string> missing_tags;
};

/// Gives nothing if the arms cover the type, and also if finding out would take too long.
std::optional<Gap> find_gap(Context& context, llvm::ArrayRef<ArmHead> arms, TypeRef type);
/// The same for a list of so many values, whose types only the patterns tell.
std::optional<Gap> find_gap_in_tuple(Context& context, llvm::ArrayRef<ArmHead> arms,
                                     std::size_t length);

}  // namespace asmc::sema::coreasm::typing
