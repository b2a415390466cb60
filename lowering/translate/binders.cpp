// Turns comprehensions, quantifiers, forall and choose into loops. A loop over a range counts.

#include <algorithm>
#include <cmath>
#include <utility>

#include "lowering/translate/context.h"
#include "sema/walk.h"

namespace asmc::ir::translate {
namespace {

using sema::NodeKind;

// The runtime's `kLargestRangeSize`, at which the size of a range stops counting.
constexpr std::int64_t kUncounted = std::int64_t{1} << 48;
// Among more bindings than this, a choice with a guard tries some before it lists them all.
constexpr std::int64_t kMostListed = std::int64_t{1} << 27;
constexpr std::int64_t kMostTries = std::int64_t{1} << 20;
// Listing more would take hours.
constexpr std::int64_t kMostSearched = std::int64_t{1} << 40;

constexpr sema::Traits kChooses = op::kEffect | sema::kMayFail;
constexpr Operation kIntRangeChoice{
    "int_range_choice", {op::Int, op::Int, op::Int}, sema::Yield::Int, kChooses};
constexpr Operation kNumberRangeChoice{
    "number_range_choice", {op::Any, op::Any, op::Any}, sema::Yield::Number, kChooses};
constexpr Operation kIntRangeItem{"int_range_item", {op::Int, op::Int, op::Int}, sema::Yield::Int};

const std::int64_t* integer_of(const Node& node) {
  return node.kind == Kind::Constant ? std::get_if<std::int64_t>(&node.constant) : nullptr;
}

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

  /// As far as the text tells. A collection that has been built counts for a small one.
  double most_members() const {
    constexpr double kSmall = 256;
    if (range_ == nullptr) return kSmall;
    const std::optional<double> width = known_width();
    return width && integer_of(bounds_[2]) != nullptr ? std::max(*width + 1, 1.0) : HUGE_VAL;
  }

  /// There must be one.
  Node chosen_member() const {
    Node counted = member(build_.apply(op::kChoose, size_));
    if (most_members() < kUncounted) return counted;
    return build_.branch(
        build_.apply(op::kIntLess, size_, build_.integer(kUncounted)), std::move(counted),
        build_.operate(is_integral() ? kIntRangeChoice : kNumberRangeChoice, bounds_));
  }

  Node member(Node index) const {
    if (range_ == nullptr) return build_.apply(op::kItemAt, members_, std::move(index));
    if (is_integral() && known_width() >= 0x1p63) {
      return build_.apply(kIntRangeItem, bounds_[0], bounds_[2], std::move(index));
    }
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

  std::optional<double> known_width() const {
    const std::int64_t* first = integer_of(bounds_[0]);
    const std::int64_t* last = integer_of(bounds_[1]);
    if (first == nullptr || last == nullptr) return std::nullopt;
    return static_cast<double>(*last) - static_cast<double>(*first);
  }

  Build build_;
  const Operation* range_ = nullptr;
  std::vector<Node> bounds_;
  Node members_;
  Node size_;
};

const sema::Node& part(const sema::Node& node, std::size_t index) {
  return node.children[node.variables.size() + index];
}

// Whether the range of a variable mentions an earlier one.
bool is_dependent(const sema::Node& node, std::size_t index) {
  return std::ranges::any_of(llvm::ArrayRef(node.variables).take_front(index), [&](auto variable) {
    return mentions(node.children[index], variable);
  });
}

using Visit = llvm::function_ref<Node(const Scope&)>;

// The bindings of a node's variables. The ranges that mention none of them are evaluated in the
// prelude.
class Bindings {
 public:
  Bindings(Context& context, const sema::Node& node, const Scope& scope, Prelude& prelude)
      : context_(context), node_(node), scope_(scope), build_(context.at(node, scope)) {
    for (std::size_t index = 0; index < node.variables.size(); ++index) {
      domains_.emplace_back();
      if (!is_dependent(node, index)) {
        domains_.back().emplace(context, node.children[index], scope, prelude);
      }
    }
  }

  /// Visits each one that meets the guard.
  Node for_each(Visit visit) const { return nest(0, scope_, Coverage::All, visit); }
  /// Chooses one, and visits it if it meets the guard.
  Node try_one(Visit visit) const { return nest(0, scope_, Coverage::One, visit); }

  /// Null for a range that mentions an earlier variable.
  const Domain* domain(std::size_t index) const {
    return domains_[index] ? &*domains_[index] : nullptr;
  }

  /// How many there are at most, as far as the text tells.
  double most() const {
    double product = 1;
    for (std::size_t index = 0; index < domains_.size(); ++index) {
      product *= domains_[index] ? domains_[index]->most_members() : estimated_size(index);
    }
    return product;
  }

  /// About how many there are, as a real, which does not overflow.
  Node estimate() const {
    Node product = build_.constant(1.0);
    for (std::size_t index = 0; index < domains_.size(); ++index) {
      product = build_.apply(
          op::kRealMultiply, std::move(product),
          domains_[index] ? domains_[index]->size() : build_.constant(estimated_size(index)));
    }
    return product;
  }

 private:
  enum class Coverage : std::uint8_t { All, One };

  /// Of a dependent range, by the bounds that are written out.
  double estimated_size(std::size_t index) const {
    const sema::Node& range = node_.children[index];
    double size = 1;
    if (range.kind != NodeKind::Operate || range.get<const Operation*>() != &op::kIntRange)
      return size;
    for (const sema::Node& bound : range.children) {
      if (const auto* value = std::get_if<std::int64_t>(std::get_if<Constant>(&bound.payload))) {
        size = std::max(size, std::fabs(static_cast<double>(*value)));
      }
    }
    return size > kMostSearched ? size : 1;
  }

  Node nest(std::size_t index, Scope scope, Coverage coverage, Visit visit) const {
    if (index == domains_.size()) {
      Node guard = translate(context_, part(node_, 0), scope);
      return build_.when(std::move(guard), visit(scope));
    }
    Prelude prelude(context_.program);
    const Domain domain = domains_[index] ? *domains_[index]
                                          : Domain(context_, node_.children[index], scope, prelude);
    const VariableId variable = context_.bind_value(scope, node_.variables[index]);
    Node inner = nest(index + 1, scope, coverage, visit);
    if (coverage == Coverage::All) {
      return prelude.around(domain.loop(context_.program, variable, std::move(inner)));
    }
    return prelude.around(
        build_.when(build_.apply(op::kIntGreater, domain.size(), build_.integer(0)),
                    build_.let(variable, domain.chosen_member(), std::move(inner))));
  }

  Context& context_;
  const sema::Node& node_;
  Scope scope_;
  Build build_;
  std::vector<std::optional<Domain>> domains_;
};

Node for_each_binding(Context& context, const sema::Node& node, const Scope& scope, Visit visit) {
  Prelude prelude(context.program);
  Node loops = Bindings(context, node, scope, prelude).for_each(visit);
  return prelude.around(std::move(loops));
}

Node collect(const Build& build, const Operation& kind, VariableId builder, Node loops) {
  Node result = build.with(Kind::Collect, builder, nodes(std::move(loops)));
  result.operation = &kind;
  return result;
}

// Runs the body of a Choose if `count` is above 0. `choose` gives the values of its variables.
Node choose_among(Context& context, const sema::Node& node, const Scope& scope, const Node& count,
                  llvm::function_ref<std::vector<Node>(Prelude&)> choose) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  std::vector<Node> values = choose(prelude);
  Scope inner = scope;
  for (auto [variable, value] : llvm::zip(node.variables, values)) {
    inner = context.bind(
        inner, variable,
        ByValue{prelude.bind(std::move(value), context.model.variables[variable].name)});
  }
  Node body = prelude.around(translate(context, part(node, 1), inner));
  return build.branch(build.apply(op::kIntGreater, count, build.integer(0)), std::move(body),
                      translate(context, part(node, 2), scope));
}

Node is_below(const Build& build, Node estimate, std::int64_t limit) {
  return build.apply(op::kRealLess, std::move(estimate),
                     build.constant(static_cast<double>(limit)));
}

// Without a guard, one choice numbers the bindings in the order of their loops; or, if they are
// too many to count, each variable has a choice of its own.
Node choose_any(Context& context, const sema::Node& node, const Scope& scope, Prelude& outer) {
  const Build build = context.at(node, scope);
  const Bindings bindings(context, node, scope, outer);
  const Domain& first = *bindings.domain(0);
  if (node.variables.size() == 1) {
    return choose_among(context, node, scope, first.size(),
                        [&](Prelude&) { return nodes(first.chosen_member()); });
  }
  const Node is_counted = outer.share(is_below(build, bindings.estimate(), kUncounted), "counted");
  Node product = first.size();
  Node least = first.size();
  for (std::size_t index = 1; index < node.variables.size(); ++index) {
    product = build.apply(op::kIntMultiply, std::move(product), bindings.domain(index)->size());
    least = build.apply(op::kIntMin, std::move(least), bindings.domain(index)->size());
  }
  return choose_among(context, node, scope, least, [&](Prelude& prelude) {
    Node rest = prelude.share(
        build.branch(is_counted, build.apply(op::kChoose, product), build.integer(0)), "chosen");
    std::vector<Node> values(node.variables.size());
    for (std::size_t index = values.size(); index-- > 0;) {
      const Domain& domain = *bindings.domain(index);
      values[index] = build.branch(
          is_counted, domain.member(build.apply(op::kIntRemainder, rest, domain.size())),
          domain.chosen_member());
      if (index != 0)
        rest = prelude.share(build.apply(op::kIntDivide, rest, domain.size()), "rest");
    }
    return values;
  });
}

// The candidates are listed flat: all the variables of the first, then those of the second. Of very
// many, the list has the first that meets the guard in a series of tries.
Node list_candidates(Context& context, const sema::Node& node, const Scope& scope) {
  const Build build = context.at(node, scope);
  Prelude prelude(context.program);
  const Bindings bindings(context, node, scope, prelude);
  const VariableId builder = context.program.add_variable("items");
  const auto gather = [&](const Scope& inner) {
    Node all = build.skip();
    for (const sema::VariableId variable : node.variables) {
      const VariableId bound = std::get<ByValue>(context.meaning_of(variable, inner)).variable;
      all.children.push_back(build.with(Kind::Gather, builder, nodes(build.variable(bound))));
    }
    return all;
  };
  Node search = bindings.for_each(gather);
  if (bindings.most() < kMostListed) {
    return collect(build, op::kMakeList, builder, prelude.around(std::move(search)));
  }

  const VariableId done = context.program.add_variable("done");
  Node attempt = bindings.try_one(
      [&](const Scope& inner) { return build.par(gather(inner), build.with(Kind::Leave, done)); });
  Node tries = build.with(Kind::Count, context.program.add_variable("tries"),
                          nodes(build.integer(kMostTries), std::move(attempt)));
  Node give_up = build.branch(
      is_below(build, bindings.estimate(), kMostSearched), build.skip(),
      build.fail("none of {} tries met this condition, and the range is too wide to search",
                 nodes(build.integer(kMostTries))));
  Node sample = build.branch(is_below(build, bindings.estimate(), kMostListed), build.skip(),
                             build.par(std::move(tries), std::move(give_up)));
  return collect(build, op::kMakeList, builder,
                 prelude.around(build.with(
                     Kind::Escape, done, nodes(build.par(std::move(sample), std::move(search))))));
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
  bool takes_any = guard.kind == NodeKind::Literal && guard.get<Constant>() == Constant(true);
  for (std::size_t index = 0; index < node.variables.size(); ++index) {
    takes_any = takes_any && !is_dependent(node, index);
  }
  if (takes_any) {
    Node choice = choose_any(context, node, scope, prelude);
    return prelude.around(std::move(choice));
  }
  const Node candidates = prelude.share(list_candidates(context, node, scope), "candidates");
  const auto width = static_cast<std::int64_t>(node.variables.size());
  Node count = build.apply(op::kItemCount, candidates);
  if (width != 1) count = build.apply(op::kIntDivide, std::move(count), build.integer(width));
  count = prelude.share(std::move(count), "count");
  return prelude.around(choose_among(context, node, scope, count, [&](Prelude& inner) {
    const Node chosen = inner.share(build.apply(op::kChoose, count), "chosen");
    if (width == 1) return nodes(build.apply(op::kItemAt, candidates, chosen));
    const Node start = build.apply(op::kIntMultiply, chosen, build.integer(width));
    std::vector<Node> values;
    for (std::int64_t index = 0; index < width; ++index) {
      values.push_back(build.apply(op::kItemAt, candidates,
                                   build.apply(op::kIntAdd, start, build.integer(index))));
    }
    return values;
  }));
}

}  // namespace asmc::ir::translate
