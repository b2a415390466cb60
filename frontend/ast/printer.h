// The syntax tree as indented text, for `asmc emit --stage ast`.
#pragma once

#include <string>

#include "frontend/ast/ast.h"
#include "frontend/ast/scenario.h"

namespace asmc::ast {

std::string print(const Unit& unit, const Sources& sources);
std::string print(const Scenario& scenario, const Sources& sources);

}  // namespace asmc::ast
