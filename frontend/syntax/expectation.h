// Reads a Fault off a parser that is stuck.
#pragma once

#include <string>

#include "frontend/syntax/fault.h"
#include "frontend/syntax/parser_base.h"

namespace asmc::syntax {

// The one text that a token type stands for.
std::string fixed_text(const antlr4::dfa::Vocabulary& vocabulary, size_t type);

Fault describe_fault(ParserBase& parser, const antlr4::misc::IntervalSet& expected);

}  // namespace asmc::syntax
