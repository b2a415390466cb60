#include "lowering/passes/state/plan_updates/changes.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"

namespace asmc::loops::planner {
namespace {

/// What an operation needs beside a collection of the right kind.
enum class Needs : std::uint8_t { Nothing, AnItem, OtherOfSameKind };

/// With these needs met, the operation cannot fail, and does what the update does.
struct Change {
  const Operation& operation;
  ValueKind kind;
  UpdateKind update;
  Needs needs = Needs::Nothing;
  /// That of the collection among the operands.
  std::size_t position = 0;
};

constexpr Needs kAlike = Needs::OtherOfSameKind;

constexpr Change kChanges[] = {
    {op::asmetal::kIncluding, ValueKind::Set, UpdateKind::Include},
    {op::asmetal::kExcluding, ValueKind::Set, UpdateKind::Exclude},
    {op::asmetal::kSetUnion, ValueKind::Set, UpdateKind::Unite, kAlike},
    {op::asmetal::kSetUnion, ValueKind::Set, UpdateKind::Unite, kAlike, 1},
    {op::asmetal::kSubtract, ValueKind::Set, UpdateKind::Subtract, kAlike},
    {op::coreasm::kUnion, ValueKind::Set, UpdateKind::Unite, kAlike},
    {op::coreasm::kUnion, ValueKind::Set, UpdateKind::Unite, kAlike, 1},
    {op::coreasm::kDifference, ValueKind::Set, UpdateKind::Subtract, kAlike},

    {op::asmetal::kBagIncluding, ValueKind::Bag, UpdateKind::Include},
    {op::asmetal::kBagExcluding, ValueKind::Bag, UpdateKind::Exclude},
    {op::asmetal::kBagUnion, ValueKind::Bag, UpdateKind::AddAll, kAlike},
    {op::coreasm::kDifference, ValueKind::Bag, UpdateKind::Subtract, kAlike},
    {op::kPlus, ValueKind::Bag, UpdateKind::AddAll, kAlike},

    {op::kAppend, ValueKind::List, UpdateKind::Append},
    {op::coreasm::kEnqueue, ValueKind::List, UpdateKind::Append},
    {op::asmetal::kPrepend, ValueKind::List, UpdateKind::Prepend, Needs::Nothing, 1},
    {op::coreasm::kCons, ValueKind::List, UpdateKind::Prepend, Needs::Nothing, 1},
    {op::asmetal::kTail, ValueKind::List, UpdateKind::DropFirst, Needs::AnItem},
    {op::coreasm::kTail, ValueKind::List, UpdateKind::DropFirst, Needs::AnItem},
    {op::coreasm::kAllButLast, ValueKind::List, UpdateKind::DropLast, Needs::AnItem},
    {op::asmetal::kConcatenate, ValueKind::List, UpdateKind::Concatenate, kAlike},
    {op::kPlus, ValueKind::List, UpdateKind::Concatenate, kAlike},

    {op::asmetal::kAssign, ValueKind::Map, UpdateKind::Put},
    {op::asmetal::kMerge, ValueKind::Map, UpdateKind::Merge, kAlike},
    {op::coreasm::kAddPairs, ValueKind::Map, UpdateKind::Merge, kAlike},
};

const Node& read_within(const Node& term) {
  return term.kind == Kind::OrElse ? term.children[0] : term;
}

bool reads_updated_location(const Node& term, const Node& update, const EffectAnalysis& effects) {
  const Node& read = read_within(term);
  if (read.kind != Kind::Read || read.function != update.function ||
      !std::ranges::equal(read.children, update.arguments(), same_term)) {
    return false;
  }
  const Effects of_read = effects.of(read);
  return of_read.is_removable() && !of_read.reads_mutable;
}

const Change* find_change(const Node& value, const Node& update, const EffectAnalysis& effects) {
  const auto is_made = [&](const Change& change) {
    if (!value.is(change.operation)) return false;
    const auto is_other = [&](const Node& operand) {
      return !operand.shape.may_be(sema::kind_mask(change.kind));
    };
    const auto may_be_number = [](const Node& operand) {
      return operand.shape.may_be(kinds::kInteger);
    };
    // What may well be a sum of numbers is not to pay for the test.
    if ((change.needs == kAlike && std::ranges::any_of(value.children, is_other)) ||
        (value.is(op::kPlus) && std::ranges::all_of(value.children, may_be_number))) {
      return false;
    }
    return reads_updated_location(value.children[change.position], update, effects);
  };
  const Change* found = std::ranges::find_if(kChanges, is_made);
  return found != std::end(kChanges) ? found : nullptr;
}

/// Whether the term's value is that of one of its children after the first.
bool passes_on_value(const Node& term, const Program& program) {
  return term.kind == Kind::If || (term.kind == Kind::Let && program.is_fixed(term.variable));
}

bool may_be_change(const Node& value, const Node& update, const Program& program,
                   const EffectAnalysis& effects) {
  if (!passes_on_value(value, program)) return find_change(value, update, effects) != nullptr;
  return std::ranges::any_of(llvm::ArrayRef(value.children).drop_front(), [&](const Node& child) {
    return may_be_change(child, update, program, effects);
  });
}

// A lazy initial value is stored first, so that the cell holds the collection to change.
Node stored(Node collection, const Node& read) {
  if (collection.kind == Kind::OrElse) {
    Node& initial = collection.children[1];
    const Shape shape = initial.shape;
    replace(initial, Build{collection.site}.about(Kind::Remember, read.function,
                                                  prepended(std::move(initial), read.children)));
    initial.shape = shape;
  }
  return collection;
}

Node as_truth(Node term) {
  term.shape = Shape::of_kinds(kinds::kBool);
  return term;
}

/// A constant among them is true.
Node both(Node first, Node second) {
  if (second.kind == Kind::Constant) return first;
  const Build build{first.site};
  return as_truth(build.branch(std::move(first), std::move(second), build.constant(false)));
}

Node is_of_kind(Node term, ValueKind kind) {
  const Build build{term.site};
  const Kinds mask = sema::kind_mask(kind);
  if (term.kind != Kind::OrElse && term.shape.is_only(mask)) return build.constant(true);
  return as_truth(build.apply(op::kHasKind, std::move(term), build.integer(mask)));
}

Node as_change(Node update, const Change& change, Program& program) {
  const Build build{update.site};
  Prelude prelude(program);
  const auto share = [&](Node term, const char* name) {
    const bool is_named = term.kind == Kind::Variable && program.is_fixed(term.variable);
    const Shape shape = term.shape;
    Node shared = prelude.share(std::move(term), name);
    if (shared.kind == Kind::Variable && !is_named)
      program.variables[shared.variable].shape = shared.shape = shape;
    return shared;
  };

  std::vector<Node>& operands = update.children[0].children;
  Node read = read_within(operands[change.position]);
  read.shape = operands[change.position].shape;
  Node fits;
  std::vector<Node> others;
  for (Node& operand : operands) {
    if (&operand == &operands[change.position]) {
      fits = share(is_of_kind(stored(std::exchange(operand, read), read), change.kind), "fits");
    } else {
      others.push_back(operand = share(std::move(operand), "operand"));
    }
  }
  if (change.needs == Needs::OtherOfSameKind) {
    fits = both(std::move(fits), is_of_kind(others[0], change.kind));
  } else if (change.needs == Needs::AnItem) {
    Node size = build.apply(op::kItemCount, read);
    fits = both(std::move(fits),
                as_truth(build.apply(op::kIntLess, build.integer(0), std::move(size))));
  }

  Node in_place = update;
  in_place.update = change.update;
  in_place.children[0] = others.empty()       ? build.undef()
                         : others.size() == 1 ? std::move(others[0])
                                              : build.operate(op::kMakeTuple, std::move(others));
  return prelude.around(build.branch(std::move(fits), std::move(in_place), std::move(update)));
}

}  // namespace

bool changes_its_location(const Node& update, const Program& program,
                          const EffectAnalysis& effects) {
  return update.update == UpdateKind::Assign &&
         may_be_change(update.children[0], update, program, effects);
}

void spell_as_change(Node& update, Program& program, const EffectAnalysis& effects) {
  if (!changes_its_location(update, program, effects)) return;
  if (const Change* change = find_change(update.children[0], update, effects)) {
    replace(update, as_change(std::move(update), *change, program));
    return;
  }
  Node rule = std::exchange(update.children[0], {});
  rule.shape = Shape::undef();
  for (Node& branch : llvm::MutableArrayRef(rule.children).drop_front()) {
    Node own = update;
    own.children[0] = std::move(branch);
    spell_as_change(branch = std::move(own), program, effects);
  }
  replace(update, std::move(rule));
}

}  // namespace asmc::loops::planner
