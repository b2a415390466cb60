// Picks the function or the rule that a name means for the given arguments.
#pragma once

#include <optional>

#include "sema/asmetal/symbols.h"

namespace asmc::sema::asmetal {

struct FunctionMatch {
  const FunctionSymbol* function = nullptr;
  /// Its codomain, with the type variables replaced.
  const Domain* result = nullptr;
};

/// The last candidate that fits. A tuple fits where its components do, and the other way round.
std::optional<FunctionMatch> match_function(Domains& domains,
                                            llvm::ArrayRef<FunctionSymbol*> candidates,
                                            const DomainList& arguments);

/// The candidate that fits best, earlier arguments weighing more; of equals the first. Null if none
/// fits.
RuleSymbol* match_rule(Domains& domains, llvm::ArrayRef<RuleSymbol*> candidates,
                       const DomainList& arguments);

}  // namespace asmc::sema::asmetal
