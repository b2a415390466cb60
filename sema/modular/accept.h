// The server's side of a request.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

Node translate_accept(Context& context, const ast::AcceptRule& rule);

}  // namespace asmc::sema::modular
