#include "lowering/translate/bindings.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sema/ir/walk.h"

namespace asmc::loops::translate {
namespace {

using sema::NodeKind;

const std::int64_t* integer_of(const Node& node) {
  return node.kind == Kind::Constant ? std::get_if<std::int64_t>(&node.constant) : nullptr;
}

bool is_integer(const Node& node, std::int64_t value) {
  return node.kind == Kind::Constant && node.constant == Constant(value);
}

const sema::Node& whole_range(const sema::Node& query, std::size_t index) {
  const sema::Node& range = query.children[index];
  return range.is(op::kNarrowed) ? range.children[1] : range;
}

}  // namespace

Domain::Domain(Context& context, const sema::Node& term, const Scope& outer, Prelude& prelude)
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

double Domain::most_members() const {
  constexpr double kSmall = 256;
  if (range_ == nullptr) return kSmall;
  const std::optional<double> width = known_width();
  return width && integer_of(bounds_[2]) != nullptr ? std::max(*width + 1, 1.0) : HUGE_VAL;
}

Node Domain::chosen_member() const {
  Node counted = member(build_.apply(op::kChoose, size_));
  if (most_members() < kUncounted) return counted;
  return build_.branch(
      build_.apply(op::kIntLess, size_, build_.integer(kUncounted)), std::move(counted),
      build_.operate(is_integral() ? op::kIntRangeChoice : op::kNumberRangeChoice, bounds_));
}

Node Domain::member(Node index) const {
  if (range_ == nullptr) return build_.apply(op::kItemAt, members_, std::move(index));
  if (is_integral() && known_width() >= 0x1p63) {
    return build_.apply(op::kIntRangeItem, bounds_[0], bounds_[2], std::move(index));
  }
  if (!is_integer(bounds_[2], 1)) {
    index = build_.apply(is_integral() ? op::kIntMultiply : op::kNumberMultiply, std::move(index),
                         bounds_[2]);
  }
  if (is_integer(bounds_[0], 0)) return index;
  return build_.apply(is_integral() ? op::kIntAdd : op::kPlus, std::move(index), bounds_[0]);
}

Node Domain::loop(Program& program, VariableId variable, Node body) const {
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

Node Domain::narrowed_loop(Program& program, Node found, VariableId variable, Node body) const {
  Prelude prelude(program);
  found = prelude.share(std::move(found), "found");
  Node members = range_ != nullptr ? build_.apply(op::kOrRange, found, bounds_[0], size_)
                                   : build_.branch(build_.apply(op::kEqual, found, build_.undef()),
                                                   members_, found);
  return prelude.around(
      build_.with(Kind::ForEach, variable, nodes(std::move(members), std::move(body))));
}

std::optional<double> Domain::known_width() const {
  const std::int64_t* first = integer_of(bounds_[0]);
  const std::int64_t* last = integer_of(bounds_[1]);
  if (first == nullptr || last == nullptr) return std::nullopt;
  return static_cast<double>(*last) - static_cast<double>(*first);
}

bool is_dependent(const sema::Node& node, std::size_t index) {
  return std::ranges::any_of(llvm::ArrayRef(node.variables).take_front(index), [&](auto variable) {
    return mentions(whole_range(node, index), variable);
  });
}

Bindings::Bindings(Context& context, const sema::Node& node, const Scope& scope, Prelude& prelude)
    : context_(context), node_(node), scope_(scope), build_(context.at(node, scope)) {
  for (std::size_t index = 0; index < node.variables.size(); ++index) {
    domains_.emplace_back();
    if (!is_dependent(node, index)) {
      domains_.back().emplace(context, whole_range(node, index), scope, prelude);
    }
  }
}

double Bindings::most() const {
  double product = 1;
  for (std::size_t index = 0; index < domains_.size(); ++index) {
    product *= domains_[index] ? domains_[index]->most_members() : estimated_size(index);
  }
  return product;
}

Node Bindings::estimate() const {
  Node product = build_.constant(1.0);
  for (std::size_t index = 0; index < domains_.size(); ++index) {
    product = build_.apply(
        op::kRealMultiply, std::move(product),
        domains_[index] ? domains_[index]->size() : build_.constant(estimated_size(index)));
  }
  return product;
}

double Bindings::estimated_size(std::size_t index) const {
  const sema::Node& range = whole_range(node_, index);
  double size = 1;
  if (!range.is(op::kIntRange)) return size;
  for (const sema::Node& bound : range.children) {
    if (const auto* value = std::get_if<std::int64_t>(std::get_if<Constant>(&bound.payload))) {
      size = std::max(size, std::fabs(static_cast<double>(*value)));
    }
  }
  return size > kMostSearched ? size : 1;
}

Node Bindings::nest(std::size_t index, Scope scope, Coverage coverage, Visit visit) const {
  if (index == domains_.size()) {
    Node guard = translate(context_, node_.guard(), scope);
    if (node_.is(sema::QueryKind::Every)) {
      guard = context_.at(node_.guard(), scope).apply(op::kNot, std::move(guard));
    }
    return build_.when(std::move(guard), visit(scope));
  }
  Prelude prelude(context_.program);
  const Domain domain = domains_[index]
                            ? *domains_[index]
                            : Domain(context_, whole_range(node_, index), scope, prelude);
  const sema::Node& range = node_.children[index];
  std::optional<Node> found;
  if (range.is(op::kNarrowed) && coverage == Coverage::All) {
    found = translate(context_, range.children[0], scope);
  }
  const VariableId variable = context_.bind_value(scope, node_.variables[index]);
  Node inner = nest(index + 1, scope, coverage, visit);
  if (found) {
    return prelude.around(
        domain.narrowed_loop(context_.program, std::move(*found), variable, std::move(inner)));
  }
  if (coverage == Coverage::All) {
    return prelude.around(domain.loop(context_.program, variable, std::move(inner)));
  }
  return prelude.around(
      build_.when(build_.apply(op::kIntGreater, domain.size(), build_.integer(0)),
                  build_.let(variable, domain.chosen_member(), std::move(inner))));
}

}  // namespace asmc::loops::translate
