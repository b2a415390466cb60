// The syntax tree of one model file, and all the nodes that it can hold.
#pragma once

#include "frontend/ast/decls.h"
#include "frontend/ast/domains.h"
#include "frontend/ast/modular.h"
#include "frontend/ast/node.h"
#include "frontend/ast/patterns.h"
#include "frontend/ast/rules.h"
#include "frontend/ast/terms.h"
#include "frontend/plugins.h"

namespace asmc::ast {

enum class Language : uint8_t { AsmetaL, CoreAsm };

struct Unit {
  Language language = Language::AsmetaL;
  FileId file;
  Name name;                  // empty for a CoreASM file without a header
  bool is_module = false;     // AsmetaL's `module`, CoreASM's `CoreModule`
  bool asynchronous = false;  // `asyncr`
  PluginSet plugins;          // those that it uses or inherits, and what they depend on
  Decls decls;                // in the order written
  Arena arena;
};

}  // namespace asmc::ast
