// Loads a model and all that it imports, and works out which names each file sees.
#pragma once

#include <memory>

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

/// Fills `Context::modules` and declares their signatures and rules. False if a file is missing,
/// malformed or part of a cycle, after which any further check would only repeat the news.
bool load_modules(Context& context, std::unique_ptr<ast::Unit> root);

/// The last component of a path, without the extension of a model.
std::string file_stem(std::string_view path);

}  // namespace asmc::sema::asmetal
