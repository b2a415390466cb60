// Queries whose guard only bounds the member, which need no view and no scan.
#pragma once

#include "lowering/views/terms.h"

namespace asmc::views {

/// Cuts the range of such a query down to the stretch between the bounds. False for any other.
bool narrow_to_stretch(Node& query, Terms& terms);

}  // namespace asmc::views
