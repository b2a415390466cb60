// The server's side of a request.
#pragma once

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

/// Gives a marker, since the cheapest way to serve depends on the whole model.
Node translate_accept(Context& context, const ast::AcceptRule& rule);

/// Replaces those markers.
void expand_accepts(Context& context);

}  // namespace asmc::sema::modular
