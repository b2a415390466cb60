// Holds back the item, and not a new collection, where a function's only update in a Commit adds
// one to what the location holds, or removes one:
//
//   s := including (s, x)  ->  change s by adding x, after failing as `including` would
//   q := tail (q)          ->  change q by dropping its first item, likewise
//
// No copy of the collection is then made while the location still holds the old one.

#include <algorithm>
#include <map>
#include <utility>

#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

constexpr Kinds kList = sema::kind_mask(ValueKind::List);

/// Assign if the term does not change a collection by one item.
UpdateKind change_made_by(const Node& term) {
  if (term.kind != Kind::Operate) return UpdateKind::Assign;
  const Operation& operation = *term.operation;
  if (operation.has(sema::kAddsItem)) return UpdateKind::Add;
  if (operation.has(sema::kRemovesItem)) return UpdateKind::Remove;
  if (operation.has(sema::kDropsFirst)) return UpdateKind::DropFirst;
  if (!operation.has(sema::kExtendsList)) return UpdateKind::Assign;
  return operation.operand(0) == sema::Operand::Item ? UpdateKind::Prepend : UpdateKind::Append;
}

std::size_t position_of_collection(const Node& term) {
  return change_made_by(term) == UpdateKind::Prepend ? 1 : 0;
}

Kinds kinds_changed_by(const Operation& operation) {
  if (operation.yield() == sema::Yield::List) return kList;
  return sema::kind_mask(operation.yield() == sema::Yield::Bag ? ValueKind::Bag : ValueKind::Set);
}

// The read of the updated location that the value changes by one item, if that is its form.
const Node* changed_read(const Node& update, const EffectAnalysis& effects) {
  const Node& value = update.children[0];
  if (change_made_by(value) == UpdateKind::Assign) return nullptr;
  const Node& collection = value.children[position_of_collection(value)];
  // An operation on lists may take other kinds for one.
  if (kinds_changed_by(*value.operation) == kList &&
      !collection.shape.is_only(kList | kinds::kUndef)) {
    return nullptr;
  }
  const Node& read = collection.kind == Kind::OrElse ? collection.children[0] : collection;
  const bool is_same = read.kind == Kind::Read && read.function == update.function &&
                       std::ranges::equal(read.children, update.arguments(), same_term);
  const Effects of_read = effects.of(read);
  return is_same && of_read.is_removable() && !of_read.reads_mutable ? &read : nullptr;
}

// A lazy initial value is stored first, so that the cell holds the collection to change.
Node stored(Node collection, const Node& read) {
  if (collection.kind == Kind::OrElse) {
    Node& initial = collection.children[1];
    replace(initial, Build{collection.site}.about(Kind::Remember, read.function,
                                                  prepended(std::move(initial), read.children)));
  }
  return collection;
}

Node as_change(Program& program, Node update, Node read) {
  const Build build{update.site};
  Node value = std::move(update.children[0]);
  update.update = change_made_by(value);
  revise<UpdatePlan>(update).route = Route::Change;
  update.children[0] = build.undef();
  read.shape = read.shape.without(kinds::kUnset);

  Prelude prelude(program);
  Node fits;
  const std::size_t collection = position_of_collection(value);
  for (std::size_t position = 0; position < value.children.size(); ++position) {
    Node& operand = value.children[position];
    if (position != collection) {
      update.children[0] = operand = prelude.share(std::move(operand), "item");
      continue;
    }
    fits = prelude.share(build.apply(op::kHasKind, stored(std::exchange(operand, read), read),
                                     build.integer(kinds_changed_by(*value.operation))),
                         "fits");
  }
  if (update.update == UpdateKind::DropFirst) {
    Node is_filled = build.apply(op::kIntLess, build.integer(0), build.apply(op::kItemCount, read));
    fits = build.branch(std::move(fits), std::move(is_filled), build.constant(false));
  }
  Node check = build.branch(std::move(fits), build.skip(), std::move(value));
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
      const UpdatePlan& plan = plan_of<UpdatePlan>(*update);
      return plan.route == Route::Register && plan.earlier_updates == 0 &&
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

}  // namespace asmc::loops
