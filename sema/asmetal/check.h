// From the syntax tree of an AsmetaL file to the typed IR.
#pragma once

#include <memory>
#include <optional>

#include "frontend/ast/ast.h"
#include "sema/analyze.h"

namespace asmc::sema::asmetal {

struct Context;

/// Gives nothing if there was an error.
std::optional<Model> check(std::unique_ptr<ast::Unit> root, Sources& sources,
                           Diagnostics& diagnostics, const Options& options);

/// The two halves of `check`, between which scenarios add their terms and rules. False after an
/// error.
bool check_files(Context& context, std::unique_ptr<ast::Unit> root);
bool complete_model(Context& context);

}  // namespace asmc::sema::asmetal
