// The built-in functions that are short for other nodes.
#pragma once

#include <cstdint>
#include <utility>

#include "sema/asmetal/library.h"

namespace asmc::sema::asmetal::expand {

template <const Operation& Connective>
Node short_circuit(BuiltinCall& call) {
  return call.build.node(NodeKind::ShortCircuit, std::move(call.arguments), &Connective);
}

template <const Operation& Test>
Node negated(BuiltinCall& call) {
  return call.build.negate(call.operate(Test));
}

template <Builtin::Expansion Test>
Node opposite(BuiltinCall& call) {
  return call.build.negate(Test(call));
}

/// Applies `Outer` to the arguments as `Conversion` converts them.
template <const Operation& Outer, const Operation& Conversion>
Node converted(BuiltinCall& call) {
  for (Node& argument : call.arguments) {
    argument = call.build.operate(Conversion, nodes(std::move(argument)));
  }
  return call.operate(Outer);
}

/// An item of a sequence or a tuple; or one of several arguments, which stand for a tuple.
Node item(BuiltinCall& call, std::int64_t index);
template <std::int64_t Index>
Node item(BuiltinCall& call) {
  return item(call, Index);
}

Node clock(BuiltinCall& call, Source source);
template <Source Unit>
Node clock(BuiltinCall& call) {
  return clock(call, Unit);
}

Node is_undef(BuiltinCall& call);
Node is_empty(BuiltinCall& call);
Node equal_numbers(BuiltinCall& call);
Node half_open_range(BuiltinCall& call);
Node split(BuiltinCall& call);
Node choose_one(BuiltinCall& call);
Node print(BuiltinCall& call);
Node result(BuiltinCall& call);
Node self(BuiltinCall& call);
Node program(BuiltinCall& call);
Node agent_named(BuiltinCall& call);

// previous_values.cpp
Node previous(BuiltinCall& call);

}  // namespace asmc::sema::asmetal::expand
