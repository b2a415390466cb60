// Taking updates out of the log. clashes.cpp has the rest of the class.

#include <asmc/update_log.h>

#include <algorithm>
#include <set>
#include <utility>

namespace asmc::rt {

template <class Predicate>
void UpdateLog::drop_if(std::uint32_t begin, Predicate doomed) {
  const Update* end =
      std::remove_if(updates_.begin() + begin, updates_.end(), [&](const Update& update) {
        if (!doomed(update)) return false;
        update.storage->note_dropped_update(update.slot);
        return true;
      });
  truncate(static_cast<std::uint32_t>(end - updates_.begin()));
}

void UpdateLog::drop(std::uint32_t begin) {
  drop_if(begin, [](const Update&) { return true; });
}

void UpdateLog::drop_function(std::uint32_t begin, const Storage& storage) {
  drop_if(begin, [&](const Update& update) { return update.storage == &storage; });
}

void UpdateLog::drop_location(std::uint32_t begin, const Storage& storage, Slot slot) {
  drop_if(begin,
          [&](const Update& update) { return update.storage == &storage && update.slot == slot; });
}

std::uint32_t UpdateLog::put_partial_updates_last(std::uint32_t begin) {
  std::set<std::pair<const Storage*, Slot>> assigned;
  for (const Update& update : from(begin)) {
    if (update.kind == UpdateKind::Assign) assigned.emplace(update.storage, update.slot);
  }
  const Update* partial =
      std::stable_partition(updates_.begin() + begin, updates_.end(), [&](const Update& update) {
        return assigned.contains({update.storage, update.slot});
      });
  return static_cast<std::uint32_t>(partial - updates_.begin());
}

}  // namespace asmc::rt
