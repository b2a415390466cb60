// Short spellings for the operations and tests that CoreASM's constructs are translated to.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "sema/ir/build.h"

namespace asmc::sema::coreasm {

namespace lib = op::coreasm;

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
