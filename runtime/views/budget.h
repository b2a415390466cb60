// Decides when a view is worth having. All amounts are in members scanned.
#pragma once

#include <asmc/view_rows.h>

#include <cstdint>

namespace asmc::rt::views {

/// A view is built once scans have cost as much as building would. Its lookups then pay for its
/// upkeep, and it is dropped when they no longer do. If it never paid for being built, it waits
/// twice as long the next time. So it never costs much more than scanning would have.
class Budget {
 public:
  explicit Budget(ViewRows& view) : view_(view) {}

  /// Notes a lookup that the view could not answer, since it is not built.
  bool is_time_to_build(std::int64_t saving, std::int64_t members);
  void note_saving(std::int64_t saving, std::int64_t members) {
    saving_ = saving;
    members_ = members;
  }
  /// Once it is built.
  void open();
  void spend_rows(std::int64_t rows) { view_.balance -= rows * view_.layout.row_cost; }
  /// For work that takes a fraction of a row's.
  void spend_trifles(std::int64_t trifles) {
    view_.balance -= trifles * (view_.layout.row_cost / kTriflesPerRow);
  }
  /// It counts the lookups since the last time only if it needs them.
  bool is_solvent() { return view_.balance >= 0 || settle(); }
  void note_drop();

 private:
  static constexpr std::int64_t kTriflesPerRow = 4;

  bool settle();
  std::int64_t largest_balance() const;

  ViewRows& view_;
  std::int64_t saving_ = 0;
  std::int64_t members_ = 0;
  /// What was saved beyond the largest balance, less the cost of building.
  double profit_ = 0;
  double forgone_ = 0;
  double patience_ = 1;
};

}  // namespace asmc::rt::views
