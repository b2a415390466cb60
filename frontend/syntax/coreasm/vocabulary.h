// Which plugin reserves which word, and which plugins a file uses.
#pragma once

#include <optional>
#include <string_view>

#include "frontend/diagnostics.h"
#include "frontend/plugins.h"
#include "frontend/syntax/tokens.h"

namespace asmc::syntax::coreasm {

bool is_reserved(std::string_view word, PluginSet loaded);

// The plugin to load for a word, if some plugin reserves it and no loaded one does.
std::optional<Plugin> missing_plugin(std::string_view word, PluginSet loaded);

// The plugins that the `use` clauses load, wherever they stand.
PluginSet read_use_clauses(const Tokens& tokens, Diagnostics& diagnostics);

}  // namespace asmc::syntax::coreasm
