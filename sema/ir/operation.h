// What a row of a table of operations says: operands, yield, traits and laws.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "llvm/ADT/ArrayRef.h"

namespace asmc::sema {

/// The sort of an operand. Anything else in the place of the first three, undef included, fails the
/// step.
enum class Operand : std::uint8_t {
  Bool,
  Int,
  Real,  ///< A real or an integer.
  Any,
  Item,   ///< Any value, which may become an item of the result.
  Items,  ///< Any value, whose items may become items of the result.
  // Only in the loop IR, where an operand is known to have that form.
  MaybeInt,
  Word,
  View,  ///< The literal number of a view.
};

/// The sort of a result.
enum class Yield : std::uint8_t {
  Nothing,
  Bool,
  Int,
  Size,  ///< An integer from -1 up to the size of a collection.
  Real,
  Number,  ///< A double, which is an integer if it is whole and small.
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
  Word,  ///< Only in the loop IR.
};

using Traits = std::uint32_t;
inline constexpr Traits kPure = 0;
/// It may fail the step, even on operands of the right sorts.
inline constexpr Traits kMayFail = 1U << 0U;
inline constexpr Traits kMayBeUndef = 1U << 1U;
/// It needs more than its operands: the model's names, its limits or its environment.
inline constexpr Traits kUsesMachine = 1U << 2U;
/// It chooses, prints or depends on the moment, so it is never moved, merged or left out.
inline constexpr Traits kImpure = 1U << 3U;
/// It yields output or a message, which counts as an update.
inline constexpr Traits kYieldsOutput = 1U << 4U;
/// Its last operand stands for any number.
inline constexpr Traits kVariadic = 1U << 5U;
inline constexpr Traits kMatchesRegex = 1U << 6U;

inline constexpr Traits kPartial = kMayFail | kMayBeUndef;
inline constexpr Traits kEffect = kUsesMachine | kImpure;
inline constexpr Traits kOutput = kEffect | kYieldsOutput;

// The laws. An equation holds wherever neither of its sides fails.
inline constexpr Traits kCommutative = 1U << 8U;
inline constexpr Traits kAssociative = 1U << 9U;
/// It is true exactly if both operands are.
inline constexpr Traits kConjunction = 1U << 10U;
/// It is false exactly if both operands are.
inline constexpr Traits kDisjunction = 1U << 11U;
// These four give their collection changed by one item, and fail on undef. The first two take a set
// or a bag, and fail only on what is not of the kind that they yield.
inline constexpr Traits kAddsItem = 1U << 12U;
inline constexpr Traits kRemovesItem = 1U << 13U;
/// It puts its Item at the end of its list, or in front if it is the first operand.
inline constexpr Traits kExtendsList = 1U << 14U;
/// It may also fail on an empty list.
inline constexpr Traits kDropsFirst = 1U << 15U;

/// An operation's identity is its address, so each one is a constant that lives for good.
class Operation {
 public:
  constexpr Operation(std::string_view name, std::initializer_list<Operand> operands, Yield yield,
                      Traits traits, Traits laws = 0)
      : name_(name), yield_(yield), traits_(traits | laws) {
    for (const Operand operand : operands) operands_.at(count_++) = operand;
  }

  constexpr std::string_view name() const { return name_; }
  constexpr Yield yield() const { return yield_; }
  /// Whether it has any of these traits or laws.
  constexpr bool has(Traits traits) const { return (traits_ & traits) != 0; }
  llvm::ArrayRef<Operand> operands() const { return {operands_.data(), count_}; }
  constexpr Operand operand(std::size_t index) const {
    return operands_.at(index < count_ ? index : count_ - 1);
  }
  constexpr bool is_about_view() const { return count_ != 0 && operands_[0] == Operand::View; }
  constexpr bool takes(std::size_t count) const {
    return has(kVariadic) ? count + 1 >= count_ : count == count_;
  }

 private:
  std::string_view name_;
  std::array<Operand, 4> operands_{};
  std::size_t count_ = 0;
  Yield yield_;
  Traits traits_;
};

/// Defines the constant for one row of a table, where `Operand`'s enumerators are in scope.
#define ASMC_DEFINE_OPERATION(constant, name, operands, yield, ...) \
  inline constexpr Operation constant{name, {ASMC_UNWRAP operands}, Yield::yield, __VA_ARGS__};
#define ASMC_UNWRAP(...) __VA_ARGS__

}  // namespace asmc::sema
