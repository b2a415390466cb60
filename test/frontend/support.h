// What the frontend's tests and fuzzers share.
#pragma once

#include <string>
#include <string_view>

#include "frontend/ast/printer.h"
#include "frontend/parse.h"

namespace asmc::test {

struct Outcome {
  std::string tree;  // printed; empty if the text was rejected
  std::string messages;
};

// Parses a text as what its name says it is.
inline Outcome parse_text(const std::string& name, std::string_view text,
                          SourceLimits limits = {}) {
  Sources sources(limits);
  const FileId file = sources.add(name, text);
  Diagnostics diagnostics;
  const auto print = [&](const auto& tree) { return tree ? ast::print(*tree, sources) : ""; };
  const std::string tree = name.ends_with(".avalla")
                               ? print(parse_scenario(sources, file, diagnostics))
                               : print(parse_model(sources, file, diagnostics));
  return {tree, render(diagnostics, sources)};
}

}  // namespace asmc::test
