// `-D NAME=VALUE`: what both languages share. Each puts the values into its syntax trees before it
// looks at any definition, so they are checked like the model's own text.
#pragma once

#include <string>
#include <vector>

#include "frontend/diagnostics.h"
#include "sema/analyze.h"

namespace asmc::sema {

/// The trees belong to the check that is under way, and nothing has read this part of them yet.
template <class Node>
Node& amendable(const Node& node) {
  return const_cast<Node&>(node);
}

void report_unknown_override(const Override& unknown, const std::string& model,
                             const std::vector<std::string>& constants, Diagnostics& diagnostics);

/// For `Declarations::overrides`.
std::string text_of_overrides(const Options& options, const Sources& sources);

}  // namespace asmc::sema
