#include "lowering/services/situation.h"

#include <algorithm>
#include <bit>

#include "llvm/ADT/STLExtras.h"

namespace asmc::services {
namespace {

constexpr Possibilities kLong = Possibilities{1} << kLongAmbient;

Possibilities one_longer(Possibilities lengths) {
  return ((lengths & ~kLong) << 1U) | (lengths & kLong);
}

Possibilities lengths_after(ShiftKind kind, std::size_t operands, Possibilities lengths) {
  if (lengths == 0) return 0;
  switch (kind) {
    case ShiftKind::Push:
      return one_longer(lengths);
    case ShiftKind::Insert:
      return one_longer(lengths) | (lengths & ~kPlain);
    case ShiftKind::Canonical:
      return lengths | (((std::bit_floor(lengths) << 1U) - 1) & ~kPlain);
    default:
      return Possibilities{1} << std::min(operands, kLongAmbient);
  }
}

}  // namespace

std::optional<Constant> known_value(Channel channel, Possibilities possible) {
  if (possible == kPlain) return Undef{};
  if (channel == kOwner && (possible & kPlain) == 0) return true;
  if (channel >= kAmbient && possible == kPinned) return false;
  return std::nullopt;
}

Channels::Channels(const Model& model) : modular_(*model.modular) {
  const auto set_apart = [&](std::optional<NameId> name) {
    if (name) own_.emplace(*name, size());
  };
  for (const Shift& shift : modular_.shifts) llvm::for_each(shift.names, set_apart);
  if (!modular_.has_ambients) return;
  for (const Routine& routine : model.routines) {
    for_each_node(routine.body, [&](const Node& node) {
      if (node.kind == NodeKind::Local) set_apart(modular_.divided_name(node));
    });
  }
}

Channel Channels::ambient_of(NameId name) const {
  const auto found = own_.find(name);
  return found != own_.end() ? found->second : kAmbient;
}

std::optional<Channel> Channels::pinned_by(const Node& node) const {
  const std::optional<NameId> name = modular_.divided_name(node);
  const auto found = node.kind == NodeKind::Local && name ? own_.find(*name) : own_.end();
  return found != own_.end() ? std::optional(found->second) : std::nullopt;
}

bool Channels::changes(const Shift& shift, Channel channel) const {
  if (channel == kOwner) {
    return shift.kind == ShiftKind::Global || shift.kind == ShiftKind::Instance;
  }
  // A block's state is keyed by the common ambient, so the path stands in for those of `for`.
  if (channel == kPath) return shift.kind == ShiftKind::Loop || !shift.names.empty();
  if (shift.names.empty()) return shift.kind != ShiftKind::Loop;
  return llvm::any_of(shift.names, [&](NameId name) { return ambient_of(name) == channel; });
}

Possibilities Channels::after(const Node& node, Channel channel, Possibilities before) const {
  const Shift& shift = modular_.shifts[node.get<ShiftId>()];
  if (channel == kPath) return kSomePath;
  if (channel == kOwner && shift.kind == ShiftKind::Instance) return owner_bit(shift.module);
  if (shift.kind == ShiftKind::Global || shift.kind == ShiftKind::Instance) return kPlain;
  return (before & kPinned) |
         lengths_after(shift.kind, node.children.size() - 1, before & ~kPinned);
}

}  // namespace asmc::services
