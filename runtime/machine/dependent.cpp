#include <asmc/dependent.h>

#include <new>
#include <stdexcept>
#include <utility>

namespace asmc::rt {

Dependent::Dependent(Storage& function, RowMarker marker)
    : function_(function), next_(function.dependents_), marker_(marker) {
  if (function.changes_ != Changes::Reported) {
    throw std::logic_error("a dependent of a function that does not report its changes");
  }
  function.dependents_ = this;
}

Dependent::~Dependent() {
  stop_following();
  Dependent** link = &function_.dependents_;
  while (*link != this) link = &(*link)->next_;
  *link = next_;
}

void Dependent::set_following(bool follows) {
  if (std::exchange(is_following_, follows) == follows) return;
  function_.followers_ += follows ? 1 : -1;
  function_.markers_ = nullptr;
  const RowMarker* markers = nullptr;
  for (Dependent* each = function_.dependents_; each != nullptr; each = each->next_) {
    if (!each->is_following_) continue;
    if (each->marker_.rows == nullptr) return;
    each->marker_.next = std::exchange(markers, &each->marker_);
  }
  function_.markers_ = markers;
}

// It is called while a step is undone, so it must not throw.
void Storage::report(Slot slot, const Value& old_value, const Value& new_value) {
  if (old_value.word() == new_value.word()) return;
  for (Dependent* dependent = dependents_; dependent != nullptr; dependent = dependent->next_) {
    if (!dependent->is_following()) continue;
    try {
      dependent->on_change(slot, old_value, new_value);
    } catch (const std::bad_alloc&) {
      dependent->stop_following();
    }
  }
}

void ChangedArguments::on_change(Slot slot, const Value& /*old_value*/,
                                 const Value& /*new_value*/) {
  constexpr Slot kAlwaysWorthIt = 16;
  constexpr Slot kSlotsPerChange = 4;
  const Slot slots = scanned_.end_slot() - scanned_.first_slot();
  if (arguments_.size() >= kAlwaysWorthIt + slots / kSlotsPerChange) return stop_following();
  Value argument;
  function().arguments_of(slot, &argument);
  arguments_.push(std::move(argument));
}

}  // namespace asmc::rt
