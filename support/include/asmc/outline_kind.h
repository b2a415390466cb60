// The nodes of an outline: the typed IR, cut down to what a symbolic search interprets.
#pragma once

#include <cstdint>

namespace asmc::shared {

/// Each comment gives the node's operand in brackets, and then its children.
enum class OutlineKind : std::uint8_t {
  /// [site] What the search cannot follow.
  Foreign,
  Constant,  ///< [position among the constants]
  Variable,  ///< [variable]
  Dynamic,   ///< [variable]
  Read,      ///< [function] arguments
  Equal,     ///< left, right
  Compute,   ///< [entry] operands. The compiled model does the operation.
  /// [entry] left, right, the left value that is decisive, the result that it decides
  Connect,
  If,          ///< guard, then, else
  Let,         ///< [variable] value, body
  LetDynamic,  ///< [variable] value, body
  Fail,
  Par,     ///< rules or terms. It has the value of the last.
  Seq,     ///< rules
  Update,  ///< place, value
  Cover,   ///< [coverage point]

  Call,           ///< [node of a routine] arguments
  Invoke,         ///< rule value, arguments
  Routine,        ///< parameters, body
  Parameter,      ///< [variable]
  NameParameter,  ///< [variable]

  Range,  ///< [variable] a list
  // The children of these are Ranges, a guard, and then what the comment says.
  Exists,
  Every,
  Forall,   ///< body, otherwise
  Choose,   ///< body, otherwise
  Collect,  ///< [ValueKind] item
  Count,    ///< [ValueKind] item. The size of that Collect, which is not built.
  Fold,     ///< [accumulator] its next value
};

}  // namespace asmc::shared
