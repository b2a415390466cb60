// What a value may have to do with the elements of each family.
#pragma once

#include <array>
#include <cstddef>
#include <set>

#include "sema/ir/model.h"

namespace asmc::reductions {

using Families = std::set<sema::FamilyId>;

/// Tells whether `families` has grown.
bool include(Families& families, const Families& more);

/// How a value depends on which element is which, beyond holding them. That does no harm as long as
/// it is only printed, say, or counted.
struct Bias {
  /// It is a list whose order follows theirs.
  Families order;
  /// Nothing is known of it, other than whether it is undef.
  Families value;
  Span origin;
  const char* reason = nullptr;

  bool include(const Bias& more);
};

struct Contents {
  static constexpr std::size_t kDepths = 5;

  /// Tells whether this has grown.
  bool include(const Contents& more);
  Contents item() const;
  /// Of anything that is made of its parts.
  Contents blurred() const;
  /// Of a list, or of a set, whose items these are.
  Contents in_list() const;
  Contents in_set() const;

  /// At any depth.
  Families elements;
  /// For the value, its items, their items and so on: the families by which they may be sorted.
  /// The last stands for all that are deeper.
  std::array<Families, kDepths> sorted_by;
  bool is_string = false;
  // At any depth.
  bool has_string = false;
  /// Or a bag.
  bool has_set = false;
  bool has_map = false;
  Bias bias;
};

Contents element_of(sema::FamilyId family);
Contents any_string();

}  // namespace asmc::reductions
