// A search under symmetry sees one order of the elements, so no failure may hide behind that order.
// While a hidden function is true, the model is *thorough*: it fails wherever some order would.
//
//   exists x in S with g  ->  let found = false in
//                               exists x in S with (g and (found := true, not thorough)), found
//
// A search may also come to a state that only a permuted init rule leads to. So that the optimiser
// allows for those, an element that such a rule names is *veiled*:
//
//   p1  ->  if thorough is an integer then item_at([p1, p2, p3], thorough) else p1
#pragma once

#include <set>

#include "lowering/reductions/contents.h"
#include "lowering/reductions/reach.h"

namespace asmc::reductions {

sema::FunctionId add_thorough_switch(sema::Model& model);

void make_thorough(sema::Model& model, sema::FunctionId thorough,
                   const std::set<const sema::Node*>& quantifiers);

void veil_elements(sema::Model& model, sema::FunctionId thorough, const Routines& routines,
                   const Families& families);

}  // namespace asmc::reductions
