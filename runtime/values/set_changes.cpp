#include <asmc/collections.h>

#include "runtime/values/tree.h"

namespace asmc::rt {

bool SetChanges::next() {
  const ItemRange before = items(before_);
  const ItemRange after = items(after_);
  while (true) {
    const std::size_t same =
        common_run(block_of(before_), before_index_, block_of(after_), after_index_);
    before_index_ += same;
    after_index_ += same;
    const bool has_old = before_index_ != before.size();
    const bool has_new = after_index_ != after.size();
    if (!has_old && !has_new) return false;
    const int order = has_old && has_new ? compare(before[before_index_], after[after_index_])
                                         : (has_old ? -1 : 1);
    if (order != 0) {
      is_added_ = order > 0;
      item_ = is_added_ ? after[after_index_++] : before[before_index_++];
      return true;
    }
    // Equal objects that are not the same one.
    ++before_index_;
    ++after_index_;
  }
}

}  // namespace asmc::rt
