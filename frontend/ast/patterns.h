// The patterns of `match`.
#pragma once

#include "frontend/ast/node.h"

namespace asmc::ast {

// `_`.
struct WildcardPattern : NodeOf<Pattern, NodeKind::WildcardPattern> {};

// A variable to bind, unless the name is an enum constant or a tag.
struct NamePattern : NodeOf<Pattern, NodeKind::NamePattern> {
  Name name;
};

// `3`, `-3`, `"text"`, `true`, `undef` and `(term)`.
struct ValuePattern : NodeOf<Pattern, NodeKind::ValuePattern> {
  const Term* value = nullptr;
};

// `[p, q]`.
struct ListPattern : NodeOf<Pattern, NodeKind::ListPattern> {
  Patterns elements;
};

// `Tag(p, q)`.
struct ConstructorPattern : NodeOf<Pattern, NodeKind::ConstructorPattern> {
  Name tag;
  Patterns fields;
};

// `head : tail`.
struct ConsPattern : NodeOf<Pattern, NodeKind::ConsPattern> {
  const Pattern* head = nullptr;
  const Pattern* tail = nullptr;
};

// `{}`, `{p}`, `{1, 2, 3}`. The parser allows any patterns as elements.
struct SetPattern : NodeOf<Pattern, NodeKind::SetPattern> {
  Patterns elements;
};

// `regex "a+b"`.
struct RegexPattern : NodeOf<Pattern, NodeKind::RegexPattern> {
  std::string expression;
};

}  // namespace asmc::ast
