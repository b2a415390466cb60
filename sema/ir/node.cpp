#include "sema/ir/node.h"

#include <array>
#include <cmath>

namespace asmc::sema {

Constant number_constant(double value) {
  // The range of the runtime's small integers.
  constexpr double kLimit = 0x1p51;
  if (value >= -kLimit && value < kLimit && std::trunc(value) == value) {
    return static_cast<std::int64_t>(value);
  }
  return value;
}

const char* name_of(NodeKind kind) {
  static constexpr std::array kNames{
      "if",       "let",       "call",        "operate",      "fail",          "block",
      "query",    "literal",   "variable",    "read",         "short_circuit", "members",
      "entries",  "fresh",     "closure",     "apply",        "name_argument", "callee",
      "return",   "par",       "seq",         "update",       "add",           "remove",
      "invoke",   "while",     "observe",     "assign",       "local",         "temporary",
      "try",      "construct", "project",     "switch",       "create",        "initialize",
      "delegate", "move",      "shift",       "send",         "await",         "wait",
      "callback", "accept",    "synchronous", "arguments_of", "with_arguments"};
  static_assert(kNames.size() == static_cast<std::size_t>(NodeKind::WithArguments) + 1);
  return kNames.at(static_cast<std::size_t>(kind));
}

const char* name_of(QueryKind kind) {
  static constexpr std::array kNames{"exists", "every",   "collect", "fold",
                                     "forall", "foreach", "choose"};
  static_assert(kNames.size() == static_cast<std::size_t>(QueryKind::Choose) + 1);
  return kNames.at(static_cast<std::size_t>(kind));
}

}  // namespace asmc::sema
