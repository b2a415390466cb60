// A built-in operation as the later stages see it: a runtime function with a signature and traits.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "llvm/ADT/ArrayRef.h"

namespace asmc::sema {

/// What a runtime function takes. An unboxed operand is checked before the call: anything else in
/// its place, undef included, fails the step.
enum class Operand : std::uint8_t {
  Bool,   ///< `bool`
  Int,    ///< `std::int64_t`
  Real,   ///< `double`, from a real or an integer
  Any,    ///< `Value`, or `const Value&`, as are the rest
  Item,   ///< May become an item of the result.
  Items,  ///< Its items may become items of the result.
  // Only for the variants that lowering selects, where it knows that the operand fits.
  MaybeInt,
  Word,
};

/// What a runtime function gives. With `kMayBeUndef` the C++ type is always `Value`.
enum class Yield : std::uint8_t {
  Nothing,  ///< `void`
  Bool,     ///< `bool`
  Int,      ///< `std::int64_t`
  Size,     ///< `std::int64_t`, from -1 up to the size of a collection
  Real,     ///< `double`
  Number,   ///< `Value`, made by `Word::number`. The rest are `Value` too.
  Char,
  Complex,
  String,
  Range,
  // A collection's items all come from the Item and Items operands; if there are none, from
  // anywhere.
  List,
  Tuple,
  Set,
  Bag,
  Collection,  ///< Of the kind of one of the Items operands.
  Item,        ///< One of the Item operands, or an item of an Items operand.
  Any,
  Word,  ///< `Word`, for a variant.
};

using Traits = std::uint16_t;
inline constexpr Traits kPure = 0;
/// It takes an `rt::Site` last, and may call `rt::fail`.
inline constexpr Traits kMayFail = 1U << 0U;
inline constexpr Traits kMayBeUndef = 1U << 1U;
/// It takes the `rt::Machine&` first.
inline constexpr Traits kUsesMachine = 1U << 2U;
/// It chooses, prints or depends on the moment, so it is never moved, merged or left out.
inline constexpr Traits kImpure = 1U << 3U;
/// Its last operand stands for any number, which it takes as one `rt::Items`.
inline constexpr Traits kVariadic = 1U << 4U;
/// A model that uses it must be linked with the regular expression library.
inline constexpr Traits kNeedsRegex = 1U << 5U;

// These four give their collection changed by one item, and fail on undef. The first two take a set
// or a bag, and fail only on what is not of the kind that they yield.
inline constexpr Traits kAddsItem = 1U << 6U;
inline constexpr Traits kRemovesItem = 1U << 7U;
/// It puts its Item at the end of its list, or in front if it is the first operand.
inline constexpr Traits kExtendsList = 1U << 8U;
/// It may also fail on an empty list.
inline constexpr Traits kDropsFirst = 1U << 9U;

/// It yields output or a message, which counts as an update.
inline constexpr Traits kYieldsOutput = 1U << 10U;
/// It is a template, which takes a `Word` for each value that is known to be one, and variadic
/// operands as a parameter pack.
inline constexpr Traits kTakesWords = 1U << 11U;

/// An operation's identity is its address, so each one is a constant that lives for good.
class Operation {
 public:
  /// `function` is qualified from inside `asmc::rt`, and declared by way of `<asmc/library.h>`.
  constexpr Operation(std::string_view function, std::initializer_list<Operand> operands,
                      Yield yield, Traits traits = kPure)
      : function_(function), yield_(yield), traits_(traits) {
    for (const Operand operand : operands) operands_.at(count_++) = operand;
  }

  constexpr std::string_view function() const { return function_; }
  constexpr Yield yield() const { return yield_; }
  constexpr bool has(Traits trait) const { return (traits_ & trait) != 0; }
  llvm::ArrayRef<Operand> operands() const { return {operands_.data(), count_}; }
  constexpr Operand operand(std::size_t index) const {
    return operands_.at(index < count_ ? index : count_ - 1);
  }

 private:
  std::string_view function_;
  std::array<Operand, 4> operands_{};
  std::size_t count_ = 0;
  Yield yield_;
  Traits traits_;
};

}  // namespace asmc::sema
