// Holds back the item, and not a new collection, where a function's only update in a Commit adds
// one to what the location holds, or removes one:
//
//   s := including (s, x)
//   change s by adding x, after failing as `including` would if s is no set
//
// No copy of the set is then made while the location still holds the old one.

#include <algorithm>
#include <map>
#include <utility>

#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::ir {
namespace {

// The read of the updated location that the value changes by one item, if that is its form.
const Node* changed_read(const Node& update, const EffectAnalysis& effects) {
  const Node& value = update.children[0];
  if (value.kind != Kind::Operate || !value.operation->has(sema::kAddsItem | sema::kRemovesItem))
    return nullptr;
  const Node& collection = value.children[0];
  const Node& read = collection.kind == Kind::OrElse ? collection.children[0] : collection;
  const bool is_same = read.kind == Kind::Read && read.function == update.function &&
                       std::ranges::equal(read.children, update.arguments(), same_term);
  const Effects of_read = effects.of(read);
  return is_same && of_read.is_removable() && !of_read.reads_mutable ? &read : nullptr;
}

// A lazy initial value is stored first, so that the cell holds the collection to change.
Node as_change(Program& program, Node update, Node read) {
  const Build build{update.site};
  Node& value = update.children[0];
  const Operation& operation = *value.operation;
  const Kinds wanted =
      sema::kind_mask(operation.yield() == sema::Yield::Bag ? ValueKind::Bag : ValueKind::Set);
  Node collection = std::move(value.children[0]);
  if (collection.kind == Kind::OrElse) {
    Node& initial = collection.children[1];
    replace(initial, build.about(Kind::Remember, update.function,
                                 prepended(std::move(initial), read.children)));
  }
  Prelude prelude(program);
  const Node is_right = prelude.share(
      build.apply(op::kHasKind, std::move(collection), build.integer(wanted)), "is_collection");
  const Node item = prelude.share(std::move(value.children[1]), "item");
  read.shape = read.shape.without(kinds::kUnset);
  Node check = build.branch(is_right, build.skip(),
                            Build{value.site}.apply(operation, std::move(read), item));
  update.children[0] = item;
  update.update = operation.has(sema::kAddsItem) ? UpdateKind::Add : UpdateKind::Remove;
  update.plan.route = Route::Change;
  return prelude.around(build.par(std::move(check), std::move(update)));
}

void find_updates(Node& node, std::map<FunctionId, std::vector<Node*>>& updates) {
  if (node.kind == Kind::Update) updates[node.function].push_back(&node);
  for (Node& child : node.children) {
    if (child.kind != Kind::Commit) find_updates(child, updates);
  }
}

void change_in_place(Program& program, const EffectAnalysis& effects, Node& commit) {
  std::map<FunctionId, std::vector<Node*>> updates;
  find_updates(commit, updates);
  for (const auto& [function, sites] : updates) {
    const auto can_change = [&](const Node* update) {
      return update->plan.route == Route::Register && update->plan.earlier_updates == 0 &&
             changed_read(*update, effects) != nullptr;
    };
    if (program.storage[function].encoding != Encoding::Boxed ||
        !std::ranges::all_of(sites, can_change))
      continue;
    for (Node* update : sites) {
      Node read = *changed_read(*update, effects);
      replace(*update, as_change(program, std::move(*update), std::move(read)));
    }
  }
}

}  // namespace

void change_collections_in_place(Program& program) {
  const EffectAnalysis effects(program);
  for (Routine& routine : program.routines) {
    rewrite(routine.body, [&](Node& node) {
      if (node.kind == Kind::Commit) change_in_place(program, effects, node);
    });
  }
}

}  // namespace asmc::ir
