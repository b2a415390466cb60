#include "frontend/ast/spelling.h"

#include <initializer_list>

namespace asmc::ast {
namespace {

// `words` lists one word for each enumerator, in order.
template <class Enum>
std::string_view pick(Enum value, std::initializer_list<std::string_view> words) {
  return words.begin()[static_cast<size_t>(value)];
}

}  // namespace

std::string_view kind_name(NodeKind kind) {
  static constexpr std::string_view kNames[] = {
#define ASMC_AST_NODE(Name) #Name,
#include "frontend/ast/nodes.def"
#undef ASMC_AST_NODE
  };
  return kNames[static_cast<size_t>(kind)];
}

std::string_view spelling(UnaryOperator op) {
  return pick(op, {"+", "-", "not", "| |", "Powerset", "completed", "G", "F", "X"});
}

std::string_view spelling(BinaryOperator op) {
  return pick(op, {"+",      "-",        "*",           "/",   "div",   "%",         "^",
                   "=",      "!=",       "<",           "<=",  ">",     ">=",        "and",
                   "or",     "xor",      "implies",     "iff", "union", "intersect", "diff",
                   "subset", "memberof", "notmemberof", "U",   "V"});
}

std::string_view spelling(DomainConstructor value) {
  return pick(value, {"product", "sequence", "powerset", "bag", "map", "rule"});
}

std::string_view spelling(NumberForm value) { return pick(value, {"integer", "natural", "real"}); }

std::string_view spelling(Collection value) {
  return pick(value, {"sequence", "set", "bag", "map"});
}

std::string_view spelling(Quantifier value) {
  return pick(value, {"forall", "exists", "exists-unique"});
}

std::string_view spelling(Passing value) { return pick(value, {"by-name", "by-value"}); }

std::string_view spelling(ChoiceStrategy value) { return pick(value, {"random", "first"}); }

std::string_view spelling(CollectionOperation value) {
  return pick(value,
              {"add", "remove", "push", "enqueue", "pop", "dequeue", "shift-left", "shift-right"});
}

std::string_view spelling(AgentControl value) {
  return pick(value, {"suspend", "resume", "terminate", "shutdown"});
}

std::string_view spelling(EvalAmbient value) {
  return pick(value, {"listed", "global", "canonical"});
}

std::string_view spelling(Repeat value) {
  return pick(value, {"always", "if", "while", "until", "times", "once", "forever"});
}

std::string_view spelling(BlockMode value) {
  return pick(value, {"unwritten", "parallel", "sequence", "stepwise"});
}

std::string_view spelling(Selection value) { return pick(value, {"all", "one", "any"}); }

std::string_view spelling(BlockTest value) {
  return pick(value, {"none", "term", "no-updates", "fixpoint"});
}

std::string_view spelling(AmbientChange value) { return pick(value, {"set", "push", "insert"}); }

std::string_view spelling(DomainClass value) {
  return pick(value, {"enum", "abstract", "concrete", "any", "basic", "structured"});
}

std::string_view spelling(FunctionClass value) {
  return pick(value, {"controlled", "monitored", "shared", "out", "static", "derived", "native"});
}

std::string_view spelling(RuleClass value) {
  return pick(value, {"macro", "turbo", "main", "machine", "native"});
}

std::string_view spelling(PropertyClass value) {
  return pick(value, {"ctl", "ltl", "invar", "justice", "fairness", "compassion", "property",
                      "checked-property"});
}

}  // namespace asmc::ast
