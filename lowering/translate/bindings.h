// What the variables of a binder range over. A loop over a range counts, and builds nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lowering/translate/context.h"

namespace asmc::loops::translate {

/// The runtime's `kLargestRangeSize`, at which the size of a range stops counting.
inline constexpr std::int64_t kUncounted = std::int64_t{1} << 48;
/// Listing more bindings would take hours.
inline constexpr std::int64_t kMostSearched = std::int64_t{1} << 40;

/// What a variable ranges over, once its terms have been evaluated.
class Domain {
 public:
  Domain(Context& context, const sema::Node& term, const Scope& outer, Prelude& prelude);

  const Node& size() const { return size_; }
  /// As far as the text tells. A collection that has been built counts for a small one.
  double most_members() const;
  /// There must be one.
  Node chosen_member() const;
  Node member(Node index) const;
  Node loop(Program& program, VariableId variable, Node body) const;
  /// Over the set that a view has found, unless that is undef.
  Node narrowed_loop(Program& program, Node found, VariableId variable, Node body) const;

 private:
  bool is_integral() const { return range_ == &op::kIntRange; }
  std::optional<double> known_width() const;

  Build build_;
  const Operation* range_ = nullptr;
  std::vector<Node> bounds_;
  Node members_;
  Node size_;
};

/// Whether the range of a variable mentions an earlier one.
bool is_dependent(const sema::Node& node, std::size_t index);

using Visit = llvm::function_ref<Node(const Scope&)>;

/// The bindings of a node's variables. The ranges that mention none of them are evaluated in the
/// prelude.
class Bindings {
 public:
  Bindings(Context& context, const sema::Node& node, const Scope& scope, Prelude& prelude);

  /// Visits each one that meets the guard; or, of an Every, each that does not.
  Node for_each(Visit visit) const { return nest(0, scope_, Coverage::All, visit); }
  /// Chooses one, and visits it if it meets the guard.
  Node try_one(Visit visit) const { return nest(0, scope_, Coverage::One, visit); }

  /// Null for a range that mentions an earlier variable.
  const Domain* domain(std::size_t index) const {
    return domains_[index] ? &*domains_[index] : nullptr;
  }
  /// How many there are at most, as far as the text tells.
  double most() const;
  /// About how many there are, as a real, which does not overflow.
  Node estimate() const;

 private:
  enum class Coverage : std::uint8_t { All, One };

  /// Of a dependent range, by the bounds that are written out.
  double estimated_size(std::size_t index) const;
  Node nest(std::size_t index, Scope scope, Coverage coverage, Visit visit) const;

  Context& context_;
  const sema::Node& node_;
  Scope scope_;
  Build build_;
  std::vector<std::optional<Domain>> domains_;
};

}  // namespace asmc::loops::translate
