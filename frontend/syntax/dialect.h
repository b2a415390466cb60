// What the parsing machinery asks of a language, beyond its grammar.
#pragma once

#include "frontend/diagnostics.h"
#include "frontend/syntax/fault.h"
#include "frontend/syntax/tokens.h"

namespace asmc::syntax {

class Dialect {
 public:
  virtual ~Dialect() = default;

  // Settles a word that could be either a name or a keyword where it stands.
  virtual bool prefers_keyword(Cursor word) const = 0;
  // Whether parsing can pick up here after a fault.
  virtual bool can_resume(Cursor at) const = 0;
  // Adds hints about the mistakes that are common in this language.
  virtual void explain(const Fault& fault, Diagnostic& diagnostic) const = 0;
};

}  // namespace asmc::syntax
