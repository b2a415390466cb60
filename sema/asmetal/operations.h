// The operations of AsmetaL's own that more than one part of the checker needs. The rest stand in
// the rows of the standard library.
#pragma once

#include "sema/ir/operation.h"

namespace asmc::sema::asmetal {

inline constexpr Operation kSetUnion{
    "asmetal::unite", {Operand::Items, Operand::Items}, Yield::Set, kMayFail};
inline constexpr Operation kPowerset{
    "asmetal::powerset", {Operand::Any}, Yield::Set, kMayFail | kUsesMachine};
/// A set, by first, last and step.
inline constexpr Operation kRealRange{"asmetal::real_range",
                                      {Operand::Real, Operand::Real, Operand::Real},
                                      Yield::Set,
                                      kMayFail | kUsesMachine};
inline constexpr Operation kSplit{
    "regex_split", {Operand::Any, Operand::Any}, Yield::List, kMayFail | kNeedsRegex};
inline constexpr Operation kMakeComplex{
    "asmetal::complex_number", {Operand::Real, Operand::Real}, Yield::Complex};

}  // namespace asmc::sema::asmetal
