// The words for the enumerations in the syntax tree.
#pragma once

#include <string_view>

#include "frontend/ast/ast.h"

namespace asmc::ast {

std::string_view spelling(DomainConstructor value);
std::string_view spelling(NumberForm value);
std::string_view spelling(Collection value);
std::string_view spelling(Quantifier value);
std::string_view spelling(Passing value);
std::string_view spelling(ChoiceStrategy value);
std::string_view spelling(CollectionOperation value);
std::string_view spelling(AgentControl value);
std::string_view spelling(EvalAmbient value);
std::string_view spelling(Repeat value);
std::string_view spelling(BlockMode value);
std::string_view spelling(Selection value);
std::string_view spelling(BlockTest value);
std::string_view spelling(AmbientChange value);
std::string_view spelling(DomainClass value);
std::string_view spelling(FunctionClass value);
std::string_view spelling(RuleClass value);
std::string_view spelling(PropertyClass value);

}  // namespace asmc::ast
