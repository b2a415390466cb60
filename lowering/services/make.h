// Spellings for the nodes that work on requests and on the frame.
#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "lowering/ir/operations.h"
#include "sema/ir/build.h"
#include "sema/ir/prelude.h"
#include "sema/ir/walk.h"

namespace asmc::services {

using namespace sema;  // NOLINT(google-build-using-namespace): this folder rewrites the typed IR.
namespace op = loops::op;

struct Make : Build {
  // A request is an address, or 0 for none, which holds only within a move. Its key outlasts that.
  Node is_request(Node address) const { return negate(equal(std::move(address), integer(0))); }
  Node key_of(Node address) const { return operate(op::kKeyOf, nodes(std::move(address))); }
  Node find_request(Node key) const { return operate(op::kFindRequest, nodes(std::move(key))); }
  Node find_answer(Node handle) const { return operate(op::kFindAnswer, nodes(std::move(handle))); }

  /// Before a rule: it is being resumed. After it: it is suspended. See resumable.h.
  Node has_frame() const { return operate(op::kHasFrame); }
  Node push(Node value) const { return operate(op::kPush, nodes(std::move(value))); }
  /// Undef at a fresh start.
  Node pop() const { return operate(op::kPop); }
  Node pop_integer() const { return operate(op::kPopInteger); }
  Node take_frame() const { return operate(op::kTakeFrame); }
  Node put_frame(Node frame) const { return operate(op::kPutFrame, nodes(std::move(frame))); }

  /// What was saved, or at a fresh start the value of a term.
  Node saved_or(Node fresh) const { return branch(has_frame(), pop(), std::move(fresh)); }
  /// Runs `rule`, and then `then` if it is suspended.
  Node on_suspension(Node rule, Node then) const {
    return par(nodes(std::move(rule), when(has_frame(), std::move(then))));
  }
  Node saving(VariableId saved, Node rule) const {
    return on_suspension(std::move(rule), push(variable(saved)));
  }
};

/// Of a `kSend` or a `kSendWithHandle`.
inline const std::string& entry_sent_by(const Model& model, const Node& send) {
  const auto entry = std::get<Element>(send.children[1].get<Constant>());
  return model.families[entry.family].named[entry.index];
}

inline bool is_variable(const Node& node, VariableId variable) {
  const auto* mentioned = std::get_if<VariableId>(&node.payload);
  return mentioned != nullptr && *mentioned == variable;
}

inline bool is_item_of(const Node& node, VariableId list) {
  return node.is(op::kItemOrUndef) && is_variable(node.children[0], list);
}
/// Of a node that `Build::item` has made.
inline std::size_t index_of_item(const Node& item) {
  return static_cast<std::size_t>(std::get<std::int64_t>(item.children[1].get<Constant>()));
}

}  // namespace asmc::services
