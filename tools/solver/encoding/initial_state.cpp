#include "tools/solver/encoding/initial_state.h"

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/encoding/evaluation.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {

const Value& InitialState::first_members(Slot universe) {
  const auto [entry, is_new] = first_members_.try_emplace(universe, collection_of(Kind::Set, {}));
  const std::optional<sema::RoutineId> initial = encoding_.model.functions[universe].initial;
  if (is_new && initial) entry->second = evaluate_aside(encoding_, *initial, {}, *this, inputs_);
  return entry->second;
}

void InitialState::add_candidates(Slot universe, Generators& candidates) {
  for (const Case& members : first_members(universe).cases()) {
    if (is_set(members.kind())) llvm::append_range(candidates, members.contents->generators);
  }
}

Value InitialState::initial_value(const sema::Function& function, const Location& location) {
  constexpr std::uint32_t kDeepestSure = 1000;
  if (depth_ >= (location.is_constant ? kDeepestSure : encoding_.most_rounds)) {
    return encoding_.broken(
        {Defect::Kind::Gap, function.span, "so long a chain of initial values cannot be encoded"});
  }
  ++depth_;
  Value value = evaluate_aside(encoding_, *function.initial, location.arguments, *this, inputs_);
  --depth_;
  return value;
}

Value InitialState::compute(const Location& location) {
  const sema::Function* function = encoding_.function_at(location.slot);
  if (function == nullptr) {
    const bool is_count =
        location.slot >= encoding_.fresh_count({0}) &&
        location.slot <
            encoding_.fresh_count({static_cast<std::uint32_t>(encoding_.model.families.size())});
    return is_count ? whole(integer(0)) : undef();
  }
  if (encoding_.is_clock(*function)) return whole(unknown(Sort::Int, {}, Interval::from(0)));
  if (function->role != sema::Role::Universe) {
    if (function->initial) return initial_value(*function, location);
    return function->role == sema::Role::Shared ? inputs_.read(location) : undef();
  }
  return by_case(first_members(location.slot), [&](const Case& members) {
    if (is_set(members.kind()))
      return if_else(contains(members, location.arguments[0]), truth(boolean(true)), undef());
    return encoding_.broken({Defect::Kind::Gap, function->span,
                             "the first members of " + function->name + " cannot be encoded"});
  });
}

}  // namespace asmc::solver
