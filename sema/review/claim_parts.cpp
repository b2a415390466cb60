// A claim holds vacuously if it has a part that makes no difference. So each part that has no
// connective gets two copies of its claim, as further properties:
//
//   ag(p implies ax(q))   =>   ag(p implies ax(false)), ag(p implies ax(true)), and likewise for p
#include "absl/strings/str_cat.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/conditions.h"
#include "sema/ir/build.h"
#include "sema/review/probes.h"

namespace asmc::sema::review {
namespace {

/// The copies grow with the square of their number.
constexpr std::size_t kMostParts = 64;

bool is_connective(const Node& term) {
  if (term.kind == NodeKind::ShortCircuit) return true;
  return term.kind == NodeKind::Operate &&
         (term.get<const Operation*>()->has(kConjunction | kDisjunction) || term.is(op::kNot) ||
          term.is(op::kLiftedNot) || term.is(op::kStrictImplies) || term.is(op::kIsTrue));
}

bool is_quantifier(const Node& term) {
  return term.is(QueryKind::Every) || term.is(QueryKind::Exists);
}

/// `if v = undef then false else v`, which `tolerate_undef_in_claims` leaves.
bool replaces_undef(const Node& term) {
  return term.kind == NodeKind::If && term.children[2].kind == NodeKind::Variable &&
         term.children[1].kind == NodeKind::Literal && term.children[0].is(op::kEqual) &&
         term.children[0].children[0].payload == term.children[2].payload;
}

bool is_compound(const Node& term) {
  if (term.kind == NodeKind::Let) return is_compound(term.children[1]);
  return is_connective(term) || is_quantifier(term) || replaces_undef(term);
}

class PartFinder {
 public:
  std::vector<Node*> parts_of(Node& term) && {
    visit(term);
    return std::move(parts_);
  }

 private:
  void visit(Node& term) {
    const auto* variable = std::get_if<VariableId>(&term.payload);
    if (variable != nullptr && values_.contains(*variable)) return visit(*values_[*variable]);
    if (!is_compound(term)) {
      const bool is_new = term.kind != NodeKind::Literal && !llvm::is_contained(parts_, &term);
      if (is_new) parts_.push_back(&term);
    } else if (term.kind == NodeKind::Let) {
      values_[term.variables[0]] = &term.children.front();
      visit(term.children[1]);
    } else if (is_connective(term)) {
      for (Node& operand : term.children) visit(operand);
    } else {
      visit(term.children.back());
    }
  }

  std::map<VariableId, Node*> values_;
  std::vector<Node*> parts_;
};

RoutineId with_part_replaced(Model& model, RoutineId id, std::size_t index, bool truth) {
  Routine copy = model.routines[id];
  Node& part = *PartFinder().parts_of(copy.body)[index];
  part = Build{part.span}.boolean(truth);
  return model.routines.add(std::move(copy));
}

/// `p implies q` has become `not p or q`.
bool is_premise(const Formula& formula, SubformulaId atom) {
  return llvm::any_of(formula, [&](const Subformula& part) {
    if (part.kind != FormulaKind::Or) return false;
    const Subformula& left = formula[part.operands[0]];
    return left.kind == FormulaKind::Not && left.operands[0] == atom;
  });
}

void add_parts(Probes& probes, const Formula& formula, const Probe& heading) {
  Model& model = probes.model;
  struct Part {
    SubformulaId atom;
    RoutineId routine;
    std::size_t index;
    Span span;
  };
  std::vector<Part> parts;
  for (const SubformulaId atom : formula.ids()) {
    const std::optional<RoutineId> routine = formula[atom].routine;
    if (formula[atom].kind != FormulaKind::Atom || !routine) continue;
    std::size_t index = 0;
    for (const Node* part : PartFinder().parts_of(model.routines[*routine].body)) {
      parts.push_back({atom, *routine, index++, part->span});
    }
  }
  // Text that a formula has twice, in a function that it writes out, is replaced in neither place.
  const auto is_unique = [&](const Part& part) {
    return std::ranges::count(parts, part.span, &Part::span) == 1;
  };
  if (parts.size() > kMostParts) {
    probes.append(parts[0].span, heading);
    return;
  }
  for (const Part& part : parts) {
    if (!probes.is_own(part.span) || !is_unique(part)) continue;
    Probe probe = heading;
    probe.text = one_line_text(probes.sources, part.span);
    if (is_premise(formula, part.atom)) probe.flags |= Probe::kPremise;
    const std::uint32_t number = probes.append(part.span, probe);
    for (const bool truth : {false, true}) {
      Property copy{.name = absl::StrCat("#", number),
                    .span = {part.span.file, part.span.begin, part.span.begin},
                    .formula = formula};
      copy.formula[part.atom].routine = with_part_replaced(model, part.routine, part.index, truth);
      model.properties.push_back(std::move(copy));
    }
  }
}

}  // namespace

void add_claim_parts(Probes& probes) {
  const Model& model = probes.model;
  const std::size_t properties = model.properties.size();
  for (std::uint32_t index = 0; index < properties; ++index) {
    const Property property = model.properties[index];
    if (property.kind != PropertyKind::Ctl && property.kind != PropertyKind::Ltl) continue;
    add_parts(probes, property.formula, {.kind = ProbeKind::PropertyPart, .subject = index});
  }
  for (std::uint32_t index = 0; index < model.invariants.size(); ++index) {
    Formula formula;
    formula.add({.routine = model.invariants[index].holds});
    add_parts(probes, formula, {.kind = ProbeKind::InvariantPart, .subject = index});
  }
}

}  // namespace asmc::sema::review
