// Builds no list or tuple that is only taken apart again, such as the subject of a match:
//
//   let s = make_list (a, b) in if is_list_of (s, 2) then item_at (s, 1)
//   let x = a in let y = b in if true then y
//
// If one use wants the whole, it is built there.

#include <utility>
#include <vector>

#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

class Unpacker {
 public:
  explicit Unpacker(Node& let) : let_(let), whole_(let.children[0]) {
    find_uses(let.children[1], false);
  }

  bool pays() const { return !partial_uses_.empty() && whole_uses_.size() <= 1 && !is_repeated_; }

  void unpack(Program& program) {
    const std::string name = program.variables[let_.variable].name;
    Prelude prelude(program);
    for (Node& item : whole_.children) {
      const Build build{item.site};
      item = build.variable(prelude.bind(std::move(item), name));
    }
    for (Node* use : partial_uses_) *use = answer_to(*use);
    for (Node* use : whole_uses_) *use = whole_;
    replace(let_, prelude.around(std::move(let_.children[1])));
  }

 private:
  bool is_name(const Node& node) const {
    return node.kind == Kind::Variable && node.variable == let_.variable;
  }

  bool is_partial_use(const Node& node) const {
    if (node.children.size() != 2 || !is_name(node.children[0])) return false;
    const auto* number = std::get_if<std::int64_t>(&node.children[1].constant);
    if (node.children[1].kind != Kind::Constant || number == nullptr) return false;
    return node.is(op::coreasm::kIsListOf) ||
           (node.is(op::kItemAt) && *number >= 0 && *number < std::ssize(whole_.children));
  }

  Node answer_to(const Node& use) const {
    const auto number = static_cast<std::size_t>(std::get<std::int64_t>(use.children[1].constant));
    if (use.is(op::kItemAt)) return whole_.children[number];
    return Build{use.site}.constant(whole_.is(op::kMakeList) && number == whole_.children.size());
  }

  void find_uses(Node& node, bool is_in_loop) {
    if (is_partial_use(node)) return partial_uses_.push_back(&node);
    if (is_name(node)) {
      whole_uses_.push_back(&node);
      is_repeated_ |= is_in_loop;
    }
    for (Node& child : node.children) find_uses(child, is_in_loop || node.is_loop());
  }

  Node& let_;
  Node& whole_;
  std::vector<Node*> partial_uses_;
  std::vector<Node*> whole_uses_;
  bool is_repeated_ = false;
};

bool binds_packed(const Node& node, const Program& program) {
  if (node.kind != Kind::Let || !program.is_fixed(node.variable)) return false;
  const Node& value = node.children[0];
  return (value.is(op::kMakeList) || value.is(op::kMakeTuple)) && !is_literal(value);
}

}  // namespace

void unpack_lists(Program& program) {
  for (Routine& routine : program.routines) {
    walk(routine.body, [&](Node& node) {
      if (!binds_packed(node, program)) return;
      if (Unpacker unpacker(node); unpacker.pays()) unpacker.unpack(program);
    });
  }
}

}  // namespace asmc::loops
