// The translation of the rules and terms that send and await requests.
#pragma once

#include "frontend/ast/ast.h"
#include "sema/modular/plan.h"

namespace asmc::sema::modular {

Node translate_request(Context& context, const ast::RequestRule& rule);
Node translate_request(Context& context, const ast::RequestTerm& term);
Node translate_completed(Context& context, const ast::UnaryTerm& term);
Node translate_answer(Context& context, const ast::AnswerRule& rule);
Node translate_wait(Context& context, const ast::WaitRule& rule);

}  // namespace asmc::sema::modular
