// Where do-blocks, services and ambients join the translation of CoreASM.
#pragma once

#include <memory>
#include <vector>

#include "frontend/ast/ast.h"
#include "sema/coreasm/symbols.h"
#include "sema/ir/model.h"

namespace asmc::sema::coreasm {

class Context;

class Extension {
 public:
  virtual ~Extension() = default;

  /// Runs when the main file's names are declared, before anything is translated.
  virtual void prepare() = 0;

  /// A module, fetch, request, eval or `completed` term. An eval term must come out as a place.
  virtual Node term(const ast::Term& term) = 0;
  /// A do-block, or a request, answer, wait, accept or ambient rule.
  virtual Node rule(const ast::Rule& rule) = 0;

  // Every construct of its kind passes through one of these.

  /// The body of a `forall` or `foreach` rule.
  virtual Node loop_body(llvm::ArrayRef<VariableId> variables, Node body) = 0;
  /// One of the rules of a `sync`, which must not block.
  virtual Node unsuspended(Node rule) = 0;
  /// What an agent does in a step: the Invoke of its program, with `self` bound.
  virtual Node move(Node invocation) = 0;

  /// Runs when every routine has its body, to check the model as a whole.
  virtual void finish() = 0;
};

std::unique_ptr<Extension> make_extension(Context& context);

}  // namespace asmc::sema::coreasm
