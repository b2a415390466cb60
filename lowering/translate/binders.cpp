// Turns comprehensions, quantifiers, forall and choose into loops. A loop over a range counts.

#include <algorithm>
#include <utility>

#include "lowering/translate/context.h"
#include "sema/walk.h"

namespace asmc::ir::translate {
namespace {

using sema::NodeKind;

bool is_integer(const Node& node, std::int64_t value) {
  return node.kind == Kind::Constant && node.constant == Constant(value);
}

// What a variable ranges over, once its terms have been evaluated.
class Domain {
 public:
  Domain(Context& context, const sema::Node& term, const Scope& outer, Prelude& prelude)
      : build_(context.at(term, outer)) {
    const auto [node, scope] = resolve(context, term, outer);
    if (node->kind == NodeKind::Operate) range_ = node->get<const Operation*>();
    if (range_ != &op::kIntRange && range_ != &op::kNumberRange) {
      range_ = nullptr;
      members_ =
          prelude.share(build_.apply(op::kEnumerate, translate(context, *node, scope)), "members");
      size_ = build_.apply(op::kItemCount, members_);
      return;
    }
    bounds_ = prelude.share_all(translate_all(context, node->children, scope), "bound");
    size_ = prelude.share(
        build_.operate(is_integral() ? op::kIntRangeSize : op::kNumberRangeSize, bounds_), "size");
  }

  const Node& size() const { return size_; }

  Node member(Node index) const {
    if (range_ == nullptr) return build_.apply(op::kItemAt, members_, std::move(index));
    if (!is_integer(bounds_[2], 1)) {
      index = build_.apply(is_integral() ? op::kIntMultiply : op::kNumberMultiply, std::move(index),
                           bounds_[2]);
    }
    if (is_integer(bounds_[0], 0)) return index;
    return build_.apply(is_integral() ? op::kIntAdd : op::kPlus, std::move(index), bounds_[0]);
  }

  Node loop(Program& program, VariableId variable, Node body) const {
    if (range_ == nullptr)
      return build_.with(Kind::ForEach, variable, nodes(members_, std::move(body)));
    if (is_integer(bounds_[0], 0) && is_integer(bounds_[2], 1)) {
      return build_.with(Kind::Count, variable, nodes(size_, std::move(body)));
    }
    const VariableId index = program.add_variable("index");
    return build_.with(
        Kind::Count, index,
        nodes(size_, build_.let(variable, member(build_.variable(index)), std::move(body))));
  }

 private:
  bool is_integral() const { return range_ == &op::kIntRange; }

  Build build_;
  const Operation* range_ = nullptr;
  std::vector<Node> bounds_;
  Node members_;
  Node size_;
};

const sema::Node& part(const sema::Node& node, std::size_t index) {
  return node.children[node.variables.size() + index];
}

using Visit = llvm::function_ref<Node(const Scope&)>;

// Visits each binding that meets the guard.
class Loops {
 public:
  Loops(Context& context, const sema::Node& node, Visit visit)
      : context_(context), node_(node), visit_(visit) {}

  Node translate(const Scope& scope) {
    Prelude prelude(context_.program);
    for (std::size_t index = 0; index < node_.variables.size(); ++index) {
      const auto earlier = llvm::ArrayRef(node_.variables).take_front(index);
      domains_.emplace_back();
      if (std::ranges::none_of(
              earlier, [&](auto variable) { return mentions(node_.children[index], variable); })) {
        domains_.back().emplace(context_, node_.children[index], scope, prelude);
      }
    }
    return prelude.around(nest(0, scope));
  }

 private:
  Node nest(std::size_t index, Scope scope) {
    if (index == domains_.size()) {
      Node guard = translate::translate(context_, part(node_, 0), scope);
      return context_.at(node_, scope).when(std::move(guard), visit_(scope));
    }
    Prelude prelude(context_.program);
    const Domain domain = domains_[index] ? *domains_[index]
                                          : Domain(context_, node_.children[index], scope, prelude);
    const VariableId variable = context_.bind_value(scope, node_.variables[index]);
    return prelude.around(domain.loop(context_.program, variable, nest(index + 1, scope)));
  }

  Context& context_;
  const sema::Node& node_;
  Visit visit_;
  std::vector<std::optional<Domain>> domains_;
};

Node for_each_binding(Context& context, const sema::Node& node, const Scope& scope, Visit visit) {
  return Loops(context, node, visit).translate(scope);
}

Node collect(const Build& build, const Operation& kind, VariableId builder, Node loops) {
  Node result = build.with(Kind::Collect, builder, nodes(std::move(loops)));
  result.operation = &kind;
  return result;
}

// Runs the body of a Choose on one of `count` candidates; `value` gives a variable of a candidate.
Node choose_among(Context& context, const sema::Node& node, const Scope& scope, const Node& count,
                  llvm::function_ref<Node(const Node& candidate, std::size_t variable)> value) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  const Node chosen = prelude.share(build.apply(op::kChoose, count), "chosen");
  Scope inner = scope;
  for (std::size_t index = 0; index < node.variables.size(); ++index) {
    const sema::VariableId variable = node.variables[index];
    inner = context.bind(
        inner, variable,
        ByValue{prelude.bind(value(chosen, index), context.model.variables[variable].name)});
  }
  Node body = prelude.around(translate(context, part(node, 1), inner));
  return build.branch(build.apply(op::kIntGreater, count, build.integer(0)), std::move(body),
                      translate(context, part(node, 2), scope));
}

}  // namespace

Node translate_collect(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const VariableId builder = context.program.add_variable("items");
  return collect(build, *node.get<const Operation*>(), builder,
                 for_each_binding(context, node, scope, [&](const Scope& inner) {
                   return build.with(Kind::Gather, builder,
                                     nodes(translate(context, part(node, 1), inner)));
                 }));
}

Node translate_exists(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  const VariableId found = prelude.bind(build.constant(false), "found", Mutability::Mutable);
  const VariableId done = context.program.add_variable("done");
  Node search = for_each_binding(context, node, scope, [&](const Scope&) {
    return build.par(build.assign(found, build.constant(true)), build.with(Kind::Leave, done));
  });
  return prelude.around(
      build.par(build.with(Kind::Escape, done, nodes(std::move(search))), build.variable(found)));
}

Node translate_fold(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  const VariableId total =
      prelude.bind(translate(context, node.children[0], scope),
                   context.model.variables[node.variables[0]].name, Mutability::Mutable);
  const Domain domain(context, node.children[1], scope, prelude);
  Scope inner = context.bind(scope, node.variables[0], ByValue{total});
  const VariableId item = context.bind_value(inner, node.variables[1]);
  Node loop = domain.loop(context.program, item,
                          build.assign(total, translate(context, node.children[2], inner)));
  return prelude.around(build.par(std::move(loop), build.variable(total)));
}

Node translate_forall(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  const bool is_sequential = node.kind == NodeKind::Foreach;
  Node otherwise = translate(context, part(node, 2), scope);
  Prelude prelude(context.program);
  const VariableId none = otherwise.is_skip()
                              ? VariableId()
                              : prelude.bind(build.constant(true), "none", Mutability::Mutable);
  Node loops = for_each_binding(context, node, scope, [&](const Scope& inner) {
    Node body = translate(context, part(node, 1), inner);
    if (is_sequential) body = build.commit(std::move(body));
    return none.valid() ? build.par(build.assign(none, build.constant(false)), std::move(body))
                        : body;
  });
  if (none.valid()) {
    if (is_sequential) otherwise = build.commit(std::move(otherwise));
    loops = build.par(std::move(loops), build.when(build.variable(none), std::move(otherwise)));
  }
  return prelude.around(is_sequential ? build.node(Kind::Seq, nodes(std::move(loops)))
                                      : std::move(loops));
}

Node translate_choose(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  const sema::Node& guard = part(node, 0);
  if (node.variables.size() == 1 && guard.kind == NodeKind::Literal &&
      guard.get<Constant>() == Constant(true)) {
    const Domain domain(context, node.children[0], scope, prelude);
    return prelude.around(
        choose_among(context, node, scope, domain.size(),
                     [&](const Node& chosen, std::size_t) { return domain.member(chosen); }));
  }
  // The candidates are listed flat: all the variables of the first, then those of the second.
  const VariableId builder = context.program.add_variable("items");
  Node loops = for_each_binding(context, node, scope, [&](const Scope& inner) {
    Node gather = build.skip();
    for (const sema::VariableId variable : node.variables) {
      const VariableId bound = std::get<ByValue>(context.meaning_of(variable, inner)).variable;
      gather.children.push_back(build.with(Kind::Gather, builder, nodes(build.variable(bound))));
    }
    return gather;
  });
  const Node candidates =
      prelude.share(collect(build, op::kMakeList, builder, std::move(loops)), "candidates");
  const Node width = build.integer(static_cast<std::int64_t>(node.variables.size()));
  Node count = build.apply(op::kItemCount, candidates);
  if (node.variables.size() != 1) count = build.apply(op::kIntDivide, std::move(count), width);
  const Node shared_count = prelude.share(std::move(count), "count");
  return prelude.around(choose_among(
      context, node, scope, shared_count, [&](const Node& chosen, std::size_t variable) {
        if (node.variables.size() == 1) return build.apply(op::kItemAt, candidates, chosen);
        return build.apply(op::kItemAt, candidates,
                           build.apply(op::kIntAdd, build.apply(op::kIntMultiply, chosen, width),
                                       build.integer(static_cast<std::int64_t>(variable))));
      }));
}

}  // namespace asmc::ir::translate
