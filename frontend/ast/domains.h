// Domains as they are written in signatures.
#pragma once

#include "frontend/ast/node.h"

namespace asmc::ast {

// `Integer`, `NUMBER`, and CoreASM's `LIST(T)` and `Option(T)`.
struct NamedDomain : NodeOf<Domain, NodeKind::NamedDomain> {
  Name name;
  Domains arguments;
};

enum class DomainConstructor : uint8_t { Product, Sequence, Powerset, Bag, Map, Rule };

// `Prod(A, B)`, `Seq(A)`, `Rule`. The parser has checked the number of components.
struct StructuredDomain : NodeOf<Domain, NodeKind::StructuredDomain> {
  DomainConstructor constructor = DomainConstructor::Product;
  Domains components;
};

// CoreASM's `[1..5]` in a signature.
struct RangeDomain : NodeOf<Domain, NodeKind::RangeDomain> {
  const Term* range = nullptr;  // a RangeTerm
};

}  // namespace asmc::ast
