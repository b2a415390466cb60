#include "runtime/views/budget.h"

#include <algorithm>
#include <utility>

namespace asmc::rt::views {

bool Budget::is_time_to_build(std::int64_t saving, std::int64_t members) {
  forgone_ += static_cast<double>(saving);
  return forgone_ >= patience_ * static_cast<double>(members * view_.layout.row_cost);
}

void Budget::open() {
  forgone_ = 0;
  view_.lookups = 0;
  view_.balance = largest_balance();
  profit_ = -static_cast<double>(members_ * view_.layout.row_cost + view_.balance);
}

void Budget::note_drop() {
  settle();
  patience_ = profit_ + static_cast<double>(view_.balance) > 0 ? 1 : 2 * patience_;
}

bool Budget::settle() {
  const double saved =
      static_cast<double>(std::exchange(view_.lookups, 0)) * static_cast<double>(saving_);
  const double credited = std::min(saved, static_cast<double>(largest_balance() - view_.balance));
  view_.balance += static_cast<std::int64_t>(credited);
  profit_ += saved - credited;
  return view_.balance >= 0;
}

// Old savings must not pay for long, and with most rows stale it is as cheap to start afresh.
std::int64_t Budget::largest_balance() const {
  constexpr std::int64_t kSpareRows = 64;
  return (members_ / 2 + kSpareRows) * view_.layout.row_cost;
}

}  // namespace asmc::rt::views
