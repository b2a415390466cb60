// Rewrites `EF (p and EG q)` to `F (p and G q)`. Some path satisfies the one if some path satisfies
// the other, and a witness of the second goes on to show why the inner quantifier holds.
#pragma once

#include <map>

#include "tools/verify/temporal/formula.h"

namespace asmc::rt::verify {

class OnePath {
 public:
  explicit OnePath(Formulas& formulas) : formulas_(formulas) {}

  Formula rewrite(Formula formula);

 private:
  Formula rewrite_anew(Formula formula);

  Formulas& formulas_;
  std::map<Formula, Formula> known_;
};

}  // namespace asmc::rt::verify
