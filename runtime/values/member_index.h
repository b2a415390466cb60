// A hash table beside a large map, or set of objects, that is searched often: the states that a
// search has visited, say. The tree keeps the order, and the index finds a key without comparing it
// with others.
//
// It belongs to the root, and lists that node's items, to which it counts no references. An edit
// takes it along to the root that results. It is only a cache: any root may lack one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "runtime/values/nodes.h"

namespace asmc::rt {

/// Plain words are found as quickly by their order.
inline bool may_have_index(const Block& sorted) {
  return !sorted.is_flat() && sorted.holds_objects();
}

/// The item of a tree that has the key, or `kUnset` if none has. Empty if no index can tell.
std::optional<Word> look_up_in_index(const Block& tree, const Value& key) noexcept;

/// An index on its way from a root to the one that an edit makes of it.
class CarriedIndex {
 public:
  /// Before the edit, while the item that it removes is still alive.
  CarriedIndex(Kind kind, Block& root, Edit edit, const Value& item);
  void hand_to(Block& root);

 private:
  Value index_;
  std::uint32_t searches_ = 0;
};

}  // namespace asmc::rt
