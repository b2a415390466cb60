#include "lowering/views/activity.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"

namespace asmc::views {
namespace {

class Activity {
 public:
  explicit Activity(Terms& terms) : terms_(terms) {}

  Node of(const Node& rule) {
    const Build build{rule.span};
    if (rule.is_skip()) return build.boolean(false);
    if (visits_++ >= kMostVisits) return build.boolean(true);
    if (rule.kind == NodeKind::Par) return of_all(rule);
    if (rule.kind == NodeKind::Call) return of_call(rule);
    const bool is_plain_let = rule.kind == NodeKind::Let &&
                              terms_.model.variables[rule.variables[0]].binding == Binding::Value;
    if ((rule.kind != NodeKind::If && !is_plain_let) || !terms_.is_small(rule.children[0])) {
      return build.boolean(true);
    }
    std::vector<Node> parts = nodes(rule.children[0]);
    for (const Node& branch : llvm::ArrayRef(rule.children).drop_front())
      parts.push_back(of(branch));
    if (std::ranges::all_of(llvm::ArrayRef(parts).drop_front(), is_sure))
      return build.boolean(true);
    return build.binder(rule.kind, rule.variables, std::move(parts));
  }

 private:
  static constexpr int kMostVisits = 32;

  static bool is_sure(const Node& activity) { return is_literal(activity, true); }

  Node of_all(const Node& par) {
    const Build build{par.span};
    Node any = build.boolean(false);
    for (const Node& rule : par.children) {
      Node part = of(rule);
      if (is_sure(part)) return part;
      any = build.operate(op::kOr, nodes(std::move(any), std::move(part)));
    }
    return any;
  }

  Node of_call(Node call) {
    const Routine& callee = terms_.model.routines[call.get<RoutineId>()];
    if (terms_.is_recursive(call.get<RoutineId>()) || !terms_.is_small(call)) {
      return Build{call.span}.boolean(true);
    }
    Node inner = of(callee.body);
    for (auto [parameter, argument] : llvm::zip(callee.parameters, call.children)) {
      if (terms_.model.variables[parameter].binding == Binding::Name &&
          !mentions(inner, parameter)) {
        argument = Build{call.span}.undef();
      }
    }
    return is_sure(inner) ? inner : terms_.in_call(call, std::move(inner));
  }

  Terms& terms_;
  int visits_ = 0;
};

}  // namespace

Node activity_of(const Node& rule, Terms& terms) { return Activity(terms).of(rule); }

}  // namespace asmc::views
