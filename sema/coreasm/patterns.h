// What can be told about the arms of a match from their patterns alone.
#pragma once

#include <cstdint>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm {

/// The enum constant or the tag that a pattern names, or null if it is no such name.
const Symbol* constant_of(Context& context, const ast::Pattern& pattern);

/// A pattern for a list of a fixed length, in either spelling.
struct ListShape {
  /// Null if the list does not begin with a tag.
  const Symbol* tag = nullptr;
  /// The patterns after the tag, if there is one.
  llvm::ArrayRef<const ast::Pattern*> fields;
};
std::optional<ListShape> list_shape(Context& context, const ast::Pattern& pattern);

/// Whether it is plain that no value matches two of them.
bool are_disjoint(Context& context, llvm::ArrayRef<const ast::Pattern*> patterns);

enum class Firing : std::uint8_t { Every, First };

struct ArmHead {
  const ast::Pattern* pattern;
  bool is_guarded;
};

/// Warns of arms that an earlier one hides, or that fire too often. `otherwise` is the
/// body of that arm, or null.
void warn_of_arms(Context& context, llvm::ArrayRef<ArmHead> arms, const ast::Node* otherwise,
                  Firing firing);

}  // namespace asmc::sema::coreasm
