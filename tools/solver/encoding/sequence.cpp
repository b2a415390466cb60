#include "tools/solver/encoding/sequence.h"

#include <set>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {

void Sequence::add(Updates part) {
  if (part.empty()) return;
  check_consistent(evaluation_, part);
  now_ = &evaluation_.encoding.add_state<UpdatedState>(now_, part);
  written_ = &evaluation_.encoding.add_state<UpdatedState>(written_, part);
  add_guarded(updates_, std::move(part), boolean(true));
  ++parts_;
}

// It stays partial unless some part assigns the location.
void Sequence::add_partial(const Update& update, Updates& result) const {
  Term is_partial = boolean(true);
  for (const Update& other : updates_) {
    if (other.slot == update.slot && other.kind == UpdateKind::Assign)
      is_partial = is_partial & !hits(other, update.arguments);
  }
  const Value last = now_->read({update.slot, update.arguments});
  const Case* set = last.find(Kind::Set);
  const Term is_member = set != nullptr ? contains(*set, update.value) : boolean(false);
  for (const UpdateKind kind : {UpdateKind::Add, UpdateKind::Remove}) {
    Update& added = result.emplace_back(update);
    added.kind = kind;
    added.guard = all({update.guard, is_partial, kind == UpdateKind::Add ? is_member : !is_member});
  }
}

Outcome Sequence::finish() const {
  std::set<Slot> partial_slots;
  for (const Update& update : updates_) {
    if (update.kind != UpdateKind::Assign) partial_slots.insert(update.slot);
  }
  Updates result;
  std::map<std::tuple<Slot, Identity, Terms>, std::size_t> places;
  for (const Update& update : updates_) {
    if (parts_ == 1) {
      result.push_back(update);
    } else if (update.kind != UpdateKind::Assign) {
      add_partial(update, result);
    } else if (const auto [place, is_new] = places.try_emplace(
                   {update.slot, identity_of(update.arguments), update.variables}, result.size());
               is_new) {
      result.emplace_back(update).value = (partial_slots.contains(update.slot) ? now_ : written_)
                                              ->read({update.slot, update.arguments});
    } else {
      result[place->second].guard = result[place->second].guard | update.guard;
    }
  }
  std::erase_if(result, [](const Update& update) { return update.guard.is_false(); });
  const std::uint32_t group = ++evaluation_.encoding.serial;
  for (Update& update : result) update.group = group;
  return {{}, std::move(result)};
}

}  // namespace asmc::solver
