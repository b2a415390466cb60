// The rules that update locations.
#include "sema/coreasm/checks.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

using Change = ast::CollectionOperation;

/// A place that is known to be none has become the failure that says why.
Node update(const Build& build, Node place, Node value) {
  if (place.kind == NodeKind::Fail) return place;
  return build.update(std::move(place), std::move(value));
}

/// Partial for a set or a bag, and a plain update of the whole for a list or a map.
Node add(const Build& build, const Node& place, const Node& item) {
  const auto replace = [&](const Operation& operation) {
    return build.update(place, build.operate(operation, nodes(place, item)));
  };
  return chain(nodes(build.when(has_kind(place, ValueKind::List), replace(op::kAppend)),
                     build.when(has_kind(place, ValueKind::Map), replace(lib::kAddPairs))),
               build.node(NodeKind::Add, nodes(place, item)));
}

Node remove(const Build& build, const Node& place, const Node& item) {
  const auto replace = [&](const Operation& operation) {
    return build.update(place, build.operate(operation, nodes(place, item)));
  };
  Node from_list = build.when(operate(op::kContains, place, item), replace(lib::kRemoveFirst));
  return chain(nodes(build.when(has_kind(place, ValueKind::List), std::move(from_list)),
                     build.when(has_kind(place, ValueKind::Map), replace(lib::kRemovePairs))),
               build.node(NodeKind::Remove, nodes(place, item)));
}

Node put_or_remove(const Build& build, Change change, const Node& place, const Node& item) {
  switch (change) {
    case Change::Add:
      return add(build, place, item);
    case Change::Remove:
      return remove(build, place, item);
    case Change::Push:
      return build.update(place, build.operate(lib::kCons, nodes(item, place)));
    default:
      return build.update(place, build.operate(lib::kEnqueue, nodes(place, item)));
  }
}

Node take_out(Context& context, const ast::CollectionRule& rule, const Node& place) {
  const Build build{rule.span};
  const bool at_end = rule.operation == Change::ShiftRight;
  Node taken = build.operate(at_end ? lib::kLast : lib::kHead, nodes(place));
  taken = checked_arrival(context, *rule.item, std::move(taken));
  Node rest = build.operate(at_end ? lib::kAllButLast : lib::kTail, nodes(place));
  Node has_items = and_then(has_kind(place, ValueKind::List),
                            build.negate(operate(lib::kIsListOf, place, build.integer(0))));
  return build.branch(
      std::move(has_items),
      build.par(nodes(update(build, translate_place(context, *rule.item), std::move(taken)),
                      build.update(place, std::move(rest)))),
      build.fail("an item can only be taken from a list that has one, not from {}", nodes(place)));
}

}  // namespace

Node translate(Context& context, const ast::UpdateRule& rule) {
  Node place = translate_place(context, *rule.location);
  return update(Build{rule.span}, std::move(place), translate(context, *rule.value));
}

Node translate(Context& context, const ast::CollectionRule& rule) {
  Node collection = translate_place(context, *rule.collection);
  if (rule.operation >= Change::Pop) {
    return share_place(context, std::move(collection),
                       [&](const Node& place) { return take_out(context, rule, place); });
  }
  return context.share(translate(context, *rule.item), "item", [&](const Node& item) {
    return share_place(context, std::move(collection), [&](const Node& place) {
      return put_or_remove(Build{rule.span}, rule.operation, place, item);
    });
  });
}

Node translate(Context& context, const ast::ActivationRule& rule) {
  const Build build{rule.span};
  Node change =
      update(build, translate_place(context, *rule.location), build.boolean(rule.activate));
  // Deactivating is a weak update, so that a parallel activation wins.
  if (!rule.activate && change.kind == NodeKind::Update) change.payload = Constant(true);
  return change;
}

Node translate(Context& context, const ast::ReturnRule& rule) {
  const Build build{rule.span};
  Node body = translate(context, *rule.body);
  Node value =
      build.node(NodeKind::Return, nodes(std::move(body), translate(context, *rule.value)));
  return update(build, translate_place(context, ast::Name{"result", rule.span}), std::move(value));
}

}  // namespace asmc::sema::coreasm
