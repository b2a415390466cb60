#include "lowering/analysis/rounds.h"

#include <algorithm>
#include <cmath>

#include "llvm/ADT/STLExtras.h"
#include "lowering/analysis/facts.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

bool is_guard(const Node& node, const EffectAnalysis& effects) {
  return node.kind == Kind::If && node.children[2].is_skip() &&
         fits(node.children[0].shape, Form::Bool) && effects.of(node.children[0]).is_removable();
}

// Whether the node does nothing but run its second child, any number of times.
bool only_leads_on(const Node& node, const EffectAnalysis& effects) {
  if (node.kind == Kind::Let) return effects.of(node.children[0]).is_removable();
  return is_guard(node, effects) ||
         (node.kind == Kind::Count && node.children[0].kind == Kind::Constant);
}

void add_conjuncts(const Node& guard, std::vector<const Node*>& conjuncts) {
  if (!guard.is(op::kAnd) && !guard.is(op::kStrictAnd)) return conjuncts.push_back(&guard);
  for (const Node& operand : guard.children) add_conjuncts(operand, conjuncts);
}

// Before and after `select_operations`.
bool is_equality(const Node& test) { return test.is(op::kEqual) || test.is(op::kIntEqual); }

class ApartFinder {
 public:
  ApartFinder(const Node& loop, const Program& program) : loop_(loop), program_(program) {
    walk(loop, [&](const Node& node) {
      if (node.binds()) inner_.push_back(node.variable);
    });
  }

  std::optional<RoundApart> find(const Node& node) const {
    if (node.kind == Kind::If) {
      if (auto found = of_conditional(node)) return found;
    }
    for (const Node& child : node.children) {
      if (auto found = find(child)) return found;
    }
    return std::nullopt;
  }

 private:
  // A variable's own shape owes nothing to the guards in the loop.
  bool is_integer_atom(const Node& term) const {
    if (term.kind == Kind::Constant) return fits(term.shape, Form::Int);
    return term.kind == Kind::Variable && program_.is_fixed(term.variable) &&
           !llvm::is_contained(inner_, term.variable) &&
           fits(program_.variables[term.variable].shape, Form::Int);
  }

  const Node* round_named_by(const Node& test) const {
    for (std::size_t side = 0; is_equality(test) && side != 2; ++side) {
      const Node& index = test.children[side];
      const Node& other = test.children[1 - side];
      if (index.kind == Kind::Variable && index.variable == loop_.variable &&
          is_integer_atom(other)) {
        return &other;
      }
    }
    return nullptr;
  }

  std::optional<RoundApart> of_conditional(const Node& conditional) const {
    std::vector<const Node*> conjuncts;
    add_conjuncts(conditional.children[0], conjuncts);
    RoundApart apart{&conditional, nullptr, {}};
    for (const Node* conjunct : conjuncts) {
      const Node* round = round_named_by(*conjunct);
      if (round != nullptr && apart.round == nullptr) {
        apart.round = round;
      } else if (is_equality(*conjunct) &&
                 llvm::all_of(conjunct->children,
                              [&](const Node& operand) { return is_integer_atom(operand); })) {
        apart.conditions.push_back(conjunct);
      } else {
        return std::nullopt;
      }
    }
    return apart.round != nullptr ? std::optional(apart) : std::nullopt;
  }

  const Node& loop_;
  const Program& program_;
  std::vector<VariableId> inner_;
};

}  // namespace

Rounds rounds_that_act(const Node& loop, const EffectAnalysis& effects) {
  const Bounds all{0, loop.children[0].shape.bounds.high - 1};
  Rounds rounds;
  for (const Node* node = &loop.children[1]; only_leads_on(*node, effects);
       node = &node->children[1]) {
    if (node->kind != Kind::If) continue;
    for (const auto& [variable, shape] : facts_if(node->children[0], true)) {
      if (variable != loop.variable || shape.is_empty() || shape.large) continue;
      const auto [low, high] = shape.bounds;
      if (low > all.low) rounds.first = std::max<std::int64_t>(rounds.first, std::llround(low));
      if (high < all.high) rounds.end = std::min<std::int64_t>(rounds.end, std::llround(high) + 1);
    }
  }
  return rounds;
}

std::optional<RoundApart> round_apart(const Node& loop, const Program& program) {
  bool is_plain = true;
  walk(loop.children[1], [&](const Node& node) {
    is_plain = is_plain && !node.is_loop() && node.kind != Kind::Leave &&
               node.kind != Kind::Collect && node.kind <= Kind::Update;
  });
  return is_plain ? ApartFinder(loop, program).find(loop.children[1]) : std::nullopt;
}

std::optional<std::uint32_t> written_out_size(const Node& collection) {
  if (collection.kind == Kind::Let) return written_out_size(collection.children[1]);
  if (collection.kind == Kind::If) {
    const auto yes = written_out_size(collection.children[1]);
    const auto no = written_out_size(collection.children[2]);
    return yes && no ? std::max(yes, no) : std::nullopt;
  }
  const auto suits = [&](const Node& item) {
    return !item.shape.is_empty() && item.shape.is_immediate() &&
           (collection.is(op::kMakeList) || item.shape.is_only(kinds::kInteger));
  };
  if ((!collection.is(op::kMakeSet) && !collection.is(op::kMakeList)) ||
      !llvm::all_of(collection.children, suits)) {
    return std::nullopt;
  }
  return static_cast<std::uint32_t>(collection.children.size());
}

}  // namespace asmc::loops
