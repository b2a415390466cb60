// What may hold of a program between two passes.
#pragma once

#include <cstdint>

namespace asmc::loops {

/// A set of the properties below.
using Properties = std::uint32_t;

// What analyses find. It goes stale with any pass that does not say that it keeps it.

/// The runtime can reach every routine that is marked as used.
inline constexpr Properties kPruned = 1U << 0U;
/// Each shape holds where its node stands, though a tighter one might.
inline constexpr Properties kShapes = 1U << 1U;
/// Each shape also follows from the guards around its node, as inference has left it.
inline constexpr Properties kFreshShapes = 1U << 2U;
inline constexpr Properties kAnalyses = kPruned | kShapes | kFreshShapes;

// What holds from translation on, until a pass ends it.

/// Nothing has been decided by the shapes that inferring them again could undo.
inline constexpr Properties kInferable = 1U << 3U;
/// Each Commit stands where translation put it, so all children of a Par in it read one state.
inline constexpr Properties kCommitsUnmoved = 1U << 4U;
/// No operation has been replaced by a variant, whose meaning analyses do not know.
inline constexpr Properties kGeneralOperations = 1U << 5U;
inline constexpr Properties kTranslated =
    kShapes | kInferable | kCommitsUnmoved | kGeneralOperations;

// What holds once a pass has given it.

/// Each ShortCircuit has its plan.
inline constexpr Properties kShortCircuits = 1U << 6U;
/// Each function has its container and its encoding.
inline constexpr Properties kStorage = 1U << 7U;
/// Each Commit says whether its clash may be dropped.
inline constexpr Properties kTolerance = 1U << 8U;
/// Each Update has its route.
inline constexpr Properties kRoutes = 1U << 9U;
/// Constant objects are in the pool.
inline constexpr Properties kPooled = 1U << 10U;

}  // namespace asmc::loops
