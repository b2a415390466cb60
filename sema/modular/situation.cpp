#include "sema/modular/situation.h"

#include <algorithm>
#include <bit>

#include "llvm/ADT/STLExtras.h"
#include "sema/modular/ambients.h"

namespace asmc::sema::modular {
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

Channels::Channels(Context& context) : plan_(plan_of(context)) {
  for (const Symbol& symbol : context.symbols) {
    if (!is_partitioned(symbol)) continue;
    for (const auto& [arity, function] : symbol.functions) symbols_[function] = &symbol;
  }
  const auto set_apart = [&](const Symbol* symbol) {
    if (symbol != nullptr) own_.emplace(symbol, size());
  };
  for (const Shift& shift : plan_.shifts) llvm::for_each(shift.functions, set_apart);
  if (!context.mentions(ast::NodeKind::AmbientRule) && !context.mentions(ast::NodeKind::EvalTerm)) {
    return;
  }
  for (const Routine& routine : context.model.routines) {
    for_each_node(routine.body, [&](const Node& node) {
      if (node.kind == NodeKind::Local) set_apart(symbol_of(node));
    });
  }
}

const Symbol* Channels::symbol_of(const Node& node) const {
  const auto* function = std::get_if<FunctionId>(&node.payload);
  const auto found = function != nullptr ? symbols_.find(*function) : symbols_.end();
  return found != symbols_.end() ? found->second : nullptr;
}

Channel Channels::ambient_of(const Symbol& symbol) const {
  const auto found = own_.find(&symbol);
  return found != own_.end() ? found->second : kAmbient;
}

std::optional<Channel> Channels::pinned_by(const Node& node) const {
  const auto found = node.kind == NodeKind::Local ? own_.find(symbol_of(node)) : own_.end();
  return found != own_.end() ? std::optional(found->second) : std::nullopt;
}

bool Channels::changes(const Shift& shift, Channel channel) const {
  if (channel == kOwner) {
    return shift.kind == ShiftKind::Global || shift.kind == ShiftKind::Instance;
  }
  // A block's state is keyed by the common ambient, so the path stands in for those of `for`.
  if (channel == kPath) return shift.kind == ShiftKind::Loop || !shift.functions.empty();
  if (shift.functions.empty()) return shift.kind != ShiftKind::Loop;
  return llvm::any_of(shift.functions,
                      [&](const Symbol* symbol) { return ambient_of(*symbol) == channel; });
}

Possibilities Channels::after(const Node& marker, Channel channel, Possibilities before) const {
  const Shift& shift = plan_.shift_of(marker);
  if (channel == kPath) return kSomePath;
  if (channel == kOwner && shift.kind == ShiftKind::Instance) return owner_bit(*shift.module);
  if (shift.kind == ShiftKind::Global || shift.kind == ShiftKind::Instance) return kPlain;
  return (before & kPinned) |
         lengths_after(shift.kind, marker.children.size() - 2, before & ~kPinned);
}

}  // namespace asmc::sema::modular
