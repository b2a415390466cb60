// An update that waits as what to do to a collection, and not as the collection that results.
#pragma once

#include <asmc/collections.h>
#include <asmc/tables.h>
#include <asmc/updates.h>
#include <asmc/value.h>

namespace asmc::rt {

/// Each takes a collection of the right kind and an operand, and cannot fail.
namespace change {

inline Value assign(Value /*old*/, Value value) { return value; }

inline Value include(Value items, Value item) {
  return with_item(static_cast<Value&&>(items), static_cast<Value&&>(item));
}
inline Value exclude(Value items, Value item) {
  return without_item(static_cast<Value&&>(items), item);
}
inline Value unite(Value set, Value other) { return set_union(static_cast<Value&&>(set), other); }
inline Value subtract(Value items, Value other) {
  return set_difference(static_cast<Value&&>(items), other);
}
inline Value add_all(Value bag, Value other) { return bag_sum(static_cast<Value&&>(bag), other); }

inline Value append(Value list, Value item) {
  return list_append(static_cast<Value&&>(list), static_cast<Value&&>(item));
}
inline Value prepend(Value list, Value item) {
  return list_prepend(static_cast<Value&&>(item), static_cast<Value&&>(list));
}
inline Value drop_first(Value list, Value /*none*/) {
  return list_rest(static_cast<Value&&>(list));
}
inline Value drop_last(Value list, Value /*none*/) {
  const std::size_t size = items(list).size();
  return list_slice(static_cast<Value&&>(list), 0, size - 1);
}
inline Value concatenate(Value list, Value other) {
  return list_concatenate(static_cast<Value&&>(list), other);
}

inline Value merge(Value map, Value other) { return map_merge(static_cast<Value&&>(map), other); }
inline Value put(Value map, Value pair) {
  return map_assign(static_cast<Value&&>(map), items(pair)[0], items(pair)[1]);
}

}  // namespace change

/// At most one update of a function with boxed cells. The location hands over its own reference to
/// the collection, which is changed in place unless an undo record or anything else holds it too.
class Change {
 public:
  using How = Value (*)(Value, Value);

  void set(How how, Slot slot, Value operand, Site site) {
    how_ = how;
    slot_ = slot;
    operand_ = static_cast<Value&&>(operand);
    site_ = site;
  }
  /// For a partial update. Of anything but a set or a bag it is a fault, which the log reports.
  template <UpdateKind Partial, class Function>
  void set(Updates& updates, Function& function, Slot slot, Value item, Site site) {
    if (takes_partial_updates(function.at(slot).content)) [[likely]] {
      set(Partial == UpdateKind::Add ? change::include : change::exclude, slot,
          static_cast<Value&&>(item), site);
    } else {
      updates.yield(Partial, function, slot, static_cast<Value&&>(item), site);
    }
  }

  template <Undo Mode, class Function>
  [[gnu::always_inline]] void commit(Updates& updates, Function& function) {
    if (how_ == nullptr) return;
    function.template prepare<Mode>(updates.undo, slot_, site_,
                                    how_ == change::assign && operand_.is_undef());
    if constexpr (is_final(Mode)) updates.undo.set_irrevocable(true);
    function.put(slot_, {how_(function.take(slot_), static_cast<Value&&>(operand_))});
    if constexpr (is_final(Mode)) updates.undo.set_irrevocable(false);
  }

 private:
  How how_ = nullptr;
  Site site_ = kNoSite;
  Slot slot_ = 0;
  Value operand_;
};

}  // namespace asmc::rt
