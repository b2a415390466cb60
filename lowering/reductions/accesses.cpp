#include "lowering/reductions/accesses.h"

#include <limits>

#include "llvm/ADT/STLExtras.h"
#include "lowering/ir/operations.h"
#include "sema/ir/footprint.h"

namespace asmc::reductions {
namespace {

namespace op = loops::op;
using sema::Node;
using sema::NodeKind;

/// They concern only the mover's frames, its answers, and the requests that it has found. The
/// explorer sees to it that no caller is awake meanwhile.
constexpr const sema::Operation* kPrivateMail[] = {&op::kItemOrUndef,
                                                   &op::kHasArrived,
                                                   &op::kOutputOf,
                                                   &op::kOldest,
                                                   &op::kNextOldest,
                                                   &op::kKeyOf,
                                                   &op::kFindRequest,
                                                   &op::kArgument,
                                                   &op::kArgumentsOf,
                                                   &op::kEntryOf,
                                                   &op::kTake,
                                                   &op::kShare,
                                                   &op::kRelease,
                                                   &op::kAnswer,
                                                   &op::kServe,
                                                   &op::kAnswerWithList,
                                                   &op::kAnswerFrom,
                                                   &op::kBeginOnlyStrand,
                                                   &op::kEndOnlyStrand,
                                                   &op::kBeginStrands,
                                                   &op::kDueCallbacks,
                                                   &op::kBeginStrand,
                                                   &op::kEndStrand,
                                                   &op::kHasFrame,
                                                   &op::kPush,
                                                   &op::kPop,
                                                   &op::kPopInteger,
                                                   &op::kPushTicket,
                                                   &op::kPopTicket,
                                                   &op::kTakeFrame,
                                                   &op::kPutFrame,
                                                   &op::kBeginPlainMove,
                                                   &op::kBeginSoleStrand,
                                                   &op::kMayCallBack};

std::uint32_t owned_positions(const sema::Locations& locations,
                              std::optional<sema::VariableId> mover) {
  constexpr std::size_t kMostPositions = std::numeric_limits<std::uint32_t>::digits;
  std::uint32_t owned = 0;
  for (std::size_t index = 0; index < std::min(locations.arguments.size(), kMostPositions);
       ++index) {
    if (mover && locations.arguments[index] == sema::Argument(*mover)) owned |= 1U << index;
  }
  return owned;
}

}  // namespace

void Accesses::add(Access access, std::uint32_t owned) {
  try_emplace(access, owned).first->second &= owned;
}

void Accesses::add(const Accesses& more) {
  for (const auto& [access, owned] : more) add(access, owned);
}

AccessFinder::AccessFinder(const sema::Model& model) : model_(model), calls_(model) {
  for (const sema::FunctionId id : model.functions.ids()) {
    if (model.functions[id].role == sema::Role::Universe) domains_.push_back(id);
  }
  for (const sema::Type& type : model.types) {
    if (!type.members) continue;
    const Node& members = model.routines[*type.members].body;
    for (const sema::Locations& read : sema::footprint_of(members, model, calls_).reads) {
      if (!llvm::is_contained(domains_, read.function)) domains_.push_back(read.function);
    }
  }
}

llvm::ArrayRef<sema::FunctionId> AccessFinder::domains_of(sema::FunctionId function) const {
  if (!is_input(model_.functions[function])) return {};
  return domains_;
}

Accesses AccessFinder::of(const Node& node, std::optional<sema::VariableId> mover) const {
  Accesses accesses;
  const sema::Footprint footprint = sema::footprint_of(node, model_, calls_);
  for (const sema::Locations& read : footprint.reads) {
    accesses.add({read.function.index}, owned_positions(read, mover));
    if (is_input(model_.functions[read.function])) accesses.add(kDependsOnAll);
    for (const sema::FunctionId domain : domains_of(read.function)) accesses.add({domain.index});
  }
  for (const sema::Locations& written : footprint.writes) {
    accesses.add({written.function.index, true}, owned_positions(written, mover));
  }
  for_each_runnable(node, [&](const Node& part) {
    // Fresh elements are numbered in the order in which they are made.
    if (part.kind == NodeKind::Fresh) accesses.add({reserve(), true});
    if (part.kind == NodeKind::Operate) add_mail(part, accesses);
  });
  return accesses;
}

void AccessFinder::add_mail(const Node& node, Accesses& accesses) const {
  const auto* operation = node.get<const sema::Operation*>();
  if (!operation->name().starts_with("services.") || llvm::is_contained(kPrivateMail, operation)) {
    return;
  }
  accesses.add(kDependsOnAll);
  const bool sends = node.is(op::kSend) || node.is(op::kSendWithHandle);
  if (const std::optional<Resource> known = sends ? queue(node.children[1]) : std::nullopt) {
    return accesses.add({known, true});
  }
  if (!operation->has(sema::kYieldsOutput) || node.is(op::kCallBack)) return;
  const std::size_t entries = model_.families[model_.modular->entries].named.size();
  for (Resource entry = 0; entry < entries; ++entry) accesses.add({reserve() + 1 + entry, true});
}

std::optional<Resource> AccessFinder::queue(const Node& entry) const {
  const std::optional<sema::Element> element = element_named_by(entry, model_);
  return element ? std::optional(reserve() + 1 + element->index) : std::nullopt;
}

bool AccessFinder::may_choose(const Node& node) const {
  bool chooses = false;
  for_each_runnable(node, [&](const Node& part) {
    chooses |=
        part.is(sema::QueryKind::Choose) || part.is(op::kChoose) || part.is(op::kChooseFraction);
  });
  return chooses;
}

bool AccessFinder::updates(sema::RoutineId routine, sema::VariableId parameter) {
  const auto [entry, is_new] = updated_.try_emplace(routine);
  if (is_new) {
    entry->second =
        sema::footprint_of(model_.routines[routine].body, model_, calls_).updated_variables;
  }
  return entry->second.contains(parameter);
}

void AccessFinder::for_each_runnable(const Node& root,
                                     llvm::function_ref<void(const Node&)> visit) const {
  Routines seen;
  for (std::vector open{&root}; !open.empty();) {
    const Node& body = *open.back();
    open.pop_back();
    sema::for_each_node(body, [&](const Node& node) {
      visit(node);
      for (const sema::RoutineId target : calls_.targets(node)) {
        if (seen.insert(target).second) open.push_back(&model_.routines[target].body);
      }
    });
  }
}

}  // namespace asmc::reductions
