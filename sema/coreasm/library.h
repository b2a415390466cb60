// The operations of <asmc/library/coreasm.h> that CoreASM's constructs are translated to, and short
// spellings for common tests. What a specification can call by name is in builtins.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "sema/ir/build.h"

namespace asmc::sema::coreasm {

namespace lib {
using enum Operand;
inline constexpr Traits kPartial = kMayFail | kMayBeUndef;

// Operators.
inline constexpr Operation kUnion{"coreasm::unite", {Items, Items}, Yield::Collection, kPartial};
inline constexpr Operation kIntersect{
    "coreasm::intersect", {Items, Items}, Yield::Collection, kPartial};
inline constexpr Operation kDifference{
    "coreasm::subtract", {Items, Items}, Yield::Collection, kPartial};
inline constexpr Operation kSubset{
    "coreasm::subset", {Any, Any}, Yield::Bool, kPartial | kUsesMachine};
inline constexpr Operation kMemberOf{"coreasm::member_of", {Any, Any}, Yield::Bool, kPartial};
/// Undef for what is not enumerable.
inline constexpr Operation kCardinality{"coreasm::cardinality", {Any}, Yield::Number, kMayBeUndef};
inline constexpr Operation kSize{"coreasm::size", {Any}, Yield::Number, kMayFail};

// Collections as functions. An entry is the list of a location's arguments and its value.
inline constexpr Operation kApplyCollection{"coreasm::apply_collection", {Any, Any}, Yield::Any};
/// For an Apply node: of a callee that is no function value, and the list of the arguments.
inline constexpr Operation kApplyOther{"coreasm::apply_other", {Any, Any}, Yield::Any, kMayFail};
/// For `initially`: a map whose keys are so many arguments, in a list if there are several.
inline constexpr Operation kTabulate{"coreasm::tabulate", {Any, Int}, Yield::Any, kMayFail};
inline constexpr Operation kEntries{"coreasm::entries", {Any}, Yield::List, kMayBeUndef};
inline constexpr Operation kJoin{"coreasm::join", {Items}, Yield::List, kVariadic};
inline constexpr Operation kDomain{"coreasm::domain", {Any}, Yield::Set, kMayBeUndef};
inline constexpr Operation kRange{"coreasm::range", {Any}, Yield::Set, kMayBeUndef};
/// The items of the second operand, as a collection of the first one's kind.
inline constexpr Operation kKeepKind{
    "coreasm::keep_kind", {Items, Items}, Yield::Collection, kMayFail};
inline constexpr Operation kAsUniverse{"coreasm::as_universe", {Any}, Yield::Any};
inline constexpr Operation kAddToSum{"coreasm::add_to_sum", {Any, Any}, Yield::Number, kMayBeUndef};

// Lists and maps.
inline constexpr Operation kCons{
    "coreasm::cons", {Item, Items}, Yield::List, kMayFail | kExtendsList};
inline constexpr Operation kEnqueue{
    "coreasm::enqueue", {Items, Item}, Yield::List, kMayFail | kExtendsList};
inline constexpr Operation kHead{"coreasm::head", {Items}, Yield::Item, kPartial};
inline constexpr Operation kLast{"coreasm::last", {Items}, Yield::Item, kPartial};
inline constexpr Operation kTail{"coreasm::tail", {Items}, Yield::List, kMayFail | kDropsFirst};
inline constexpr Operation kAllButLast{"coreasm::all_but_last", {Items}, Yield::List, kMayFail};
inline constexpr Operation kReverse{"coreasm::reverse", {Items}, Yield::List, kMayFail};
inline constexpr Operation kZip{"coreasm::zip", {Any, Any}, Yield::List, kMayFail};
inline constexpr Operation kRemoveFirst{"coreasm::remove_first", {Items, Any}, Yield::List};
inline constexpr Operation kAddPairs{"coreasm::add_pairs", {Any, Any}, Yield::Any, kMayFail};
inline constexpr Operation kRemovePairs{
    "coreasm::remove_pairs", {Any, Any}, Yield::Any, kMayFail | kUsesMachine};

// Tests.
inline constexpr Operation kIsRule{"coreasm::is_rule", {Any}, Yield::Bool, kUsesMachine};
inline constexpr Operation kIsFunction{"coreasm::is_function", {Any}, Yield::Bool, kUsesMachine};

// Algebraic data. A list remembers the number of one data type that it is known to have.
/// Of the type's number, the tag and the fields.
inline constexpr Operation kConstruct{"coreasm::construct", {Int, Item}, Yield::List, kVariadic};
inline constexpr Operation kHasKnownType{"coreasm::has_known_type", {Any, Int}, Yield::Bool};
/// Gives undef, as the verdict of a search for a part that does not fit.
inline constexpr Operation kRememberType{"coreasm::remember_type", {Any, Int}, Yield::Any};
/// Whether it is a list of so many items.
inline constexpr Operation kIsListOf{"coreasm::is_list_of", {Any, Int}, Yield::Bool};
/// Whether it is a list of so many items, of which the third operand is the first.
inline constexpr Operation kIsTagged{"coreasm::is_tagged", {Any, Int, Any}, Yield::Bool};
inline constexpr Operation kMatchesPosix{
    "regex_matches_posix", {Any, Any}, Yield::Bool, kMayFail | kNeedsRegex};

/// Tells the user at once, and lets the step go on.
inline constexpr Operation kWarn{
    "coreasm::warn", {Any}, Yield::Nothing, kUsesMachine | kImpure | kMayFail};

}  // namespace lib

inline constexpr std::uint32_t kNumberKinds = kind_mask(ValueKind::Integer, ValueKind::Real);
inline constexpr std::uint32_t kCodeKinds = kind_mask(ValueKind::Code, ValueKind::Closure);
inline constexpr std::uint32_t kCollectionKinds =
    kind_mask(ValueKind::List, ValueKind::Set, ValueKind::Universe, ValueKind::Bag, ValueKind::Map);
inline constexpr std::uint32_t kApplicableKinds = kCodeKinds | kCollectionKinds;
inline constexpr std::uint32_t kEnumerableKinds =
    kCollectionKinds | kind_mask(ValueKind::String, ValueKind::Range);

inline Node has_kind(Node value, ValueKind kind) {
  const Build build{value.span};
  return build.has_kind(std::move(value), kind_mask(kind));
}

inline Node item_at(Node list, std::size_t index) {
  const Build build{list.span};
  return build.operate(op::kItemAt,
                       nodes(std::move(list), build.integer(static_cast<std::int64_t>(index))));
}

/// Connectives of two Booleans that stop at a decisive left operand.
inline Node and_then(Node left, Node right) {
  const Build build{left.span};
  return build.branch(std::move(left), std::move(right), build.boolean(false));
}
inline Node or_else(Node left, Node right) {
  const Build build{left.span};
  return build.branch(std::move(left), build.boolean(true), std::move(right));
}

/// Makes each If node the else branch of the one before it, and `otherwise` that of the last.
inline Node chain(std::vector<Node> branches, Node otherwise) {
  for (auto branch = branches.rbegin(); branch != branches.rend(); ++branch) {
    branch->children.back() = std::move(otherwise);
    otherwise = std::move(*branch);
  }
  return otherwise;
}

/// Applies an operation at the position of its first operand.
template <class... Rest>
Node operate(const Operation& operation, Node first, Rest&&... rest) {
  const Build build{first.span};
  return build.operate(operation, nodes(std::move(first), std::forward<Rest>(rest)...));
}

}  // namespace asmc::sema::coreasm
