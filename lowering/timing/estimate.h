// What a term may give, with its dependence on the time kept apart.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <set>

#include "lowering/ir/shape.h"

namespace asmc::loops::timing {

/// One location, or all those of a function.
using CellId = Id<struct CellTag>;

/// The present reading of a clock, or the content of a stamp.
struct Reading {
  CellId cell;
  bool is_present = false;
  /// In nanoseconds.
  std::int64_t unit = 0;

  auto operator<=>(const Reading&) const = default;
};

/// `added - subtracted`. It has at least one of them.
struct Form {
  std::optional<Reading> added;
  std::optional<Reading> subtracted;

  bool is_difference() const { return added && subtracted; }
  Form negated() const { return {subtracted, added}; }
  auto operator<=>(const Form&) const = default;
};

inline constexpr Bounds kAnyOffset{-kIntegerLimit, kIntegerLimit};

/// A union of alternatives. The default is the empty one.
struct Estimate {
  /// The values that stay the same if all readings move together.
  Shape plain;
  /// Each form plus a plain whole number within the bounds.
  std::map<Form, Bounds> forms;
  /// Forms that have become part of a string, which may be printed but not examined.
  std::set<Form> printed;
  /// What it stands for where a location is due.
  std::set<CellId> places;

  void add(const Form& form, Bounds offset);
  void include(const Estimate& other);
  /// The same, but so that repeating it comes to an end.
  void include_widely(const Estimate& other, const sema::Declarations& declarations);
  /// Of all its alternatives.
  Shape shape() const;

  bool operator==(const Estimate&) const = default;
};

}  // namespace asmc::loops::timing
