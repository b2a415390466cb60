#include "tools/verify/specification.h"

#include <asmc/codec.h>
#include <asmc/collections.h>
#include <asmc/fault.h>
#include <asmc/timing_info.h>

#include <algorithm>
#include <map>
#include <set>

#include "tools/runner/inputs/assumptions.h"
#include "tools/verify/enumerator.h"

namespace asmc::rt::verify {
namespace {

std::string encoded(const Value& value) {
  Encoder encoder;
  encoder.write_value(value);
  return encoder.bytes();
}

class Translator {
 public:
  Translator(Engine& engine, Specification& result)
      : engine_(engine), result_(result), formulas_(result.formulas) {}

  Formula translate(const PropertyInfo& property, std::uint32_t formula) {
    property_ = &property;
    return translate(formula);
  }

 private:
  Formula translate(std::uint32_t index) {
    if (const auto place = known_.find(index); place != known_.end()) return place->second;
    const Formula formula = translate(engine_.model().formulas[index]);
    known_.emplace(index, formula);
    return formula;
  }

  Formula translate(const FormulaInfo& node) {
    if (node.kind == FormulaKind::Atom) return atom(node.entry);
    if (node.kind == FormulaKind::ForEach) return formulas_.all(instances(node));
    if (node.kind == FormulaKind::ForSome) return any(instances(node));
    std::vector<Formula> operands;
    for (const std::uint32_t operand : node.operands) operands.push_back(translate(operand));
    if (node.kind == FormulaKind::And) return formulas_.all(operands);
    if (node.kind == FormulaKind::Or) return any(std::move(operands));
    return combine(node.kind, operands.front(), operands.back());
  }

  Formula combine(FormulaKind kind, Formula left, Formula right) {
    switch (kind) {
      case FormulaKind::AllPaths:
        return formulas_.all_paths(right);
      case FormulaKind::SomePath:
        return formulas_.some_path(right);
      case FormulaKind::Next:
        return formulas_.next(right);
      case FormulaKind::Finally:
        return formulas_.finally(right);
      case FormulaKind::Globally:
        return formulas_.globally(right);
      case FormulaKind::Until:
        return formulas_.until(left, right);
      case FormulaKind::Release:
        return !formulas_.until(!left, !right);
      case FormulaKind::Previous:
        return formulas_.previous(right);
      case FormulaKind::WeakPrevious:
        return !formulas_.previous(!right);
      case FormulaKind::Historically:
        return !formulas_.since(Formula::True, !right);
      case FormulaKind::Once:
        return formulas_.since(Formula::True, right);
      case FormulaKind::Since:
        return formulas_.since(left, right);
      case FormulaKind::Triggered:
        return !formulas_.since(!left, !right);
      default:
        return !right;
    }
  }

  Formula any(std::vector<Formula> operands) {
    for (Formula& operand : operands) operand = !operand;
    return !formulas_.all(operands);
  }

  Items bound_values() const { return {bound_.data(), bound_.size()}; }
  Specification::Term term(Entry entry) const {
    return {entry,
            encoded(make_collection(Kind::List, bound_values())),
            {property_->site, title_of(*property_)}};
  }

  Formula atom(Entry entry) {
    Specification::Term atom = term(entry);
    const auto [place, is_new] = atoms_.try_emplace({entry, atom.arguments}, result_.atoms.size());
    if (is_new) result_.atoms.push_back(std::move(atom));
    return formulas_.atom(place->second);
  }

  std::vector<Formula> instances(const FormulaInfo& quantifier) {
    const std::optional<Value> range = engine_.evaluate(quantifier.entry, bound_values());
    if (!range) throw Refusal(property_->site, engine_.failure().message);
    result_.ranges.push_back({term(quantifier.entry), encoded(*range)});
    Value members;
    try {
      members = engine_.machine().enumerate(*range, property_->site);
    } catch (const Fault& fault) {
      throw Refusal(property_->site, failure_of(fault, engine_.model()).message);
    }
    std::vector<Formula> instances;
    std::map<std::uint32_t, Formula> known_outside = std::move(known_);
    for (const Value& member : items(members)) {
      known_.clear();
      bound_.push_back(member);
      instances.push_back(translate(quantifier.operands[0]));
      bound_.pop_back();
    }
    known_ = std::move(known_outside);
    return instances;
  }

  Engine& engine_;
  Specification& result_;
  Formulas& formulas_;
  const PropertyInfo* property_ = nullptr;
  std::vector<Value> bound_;
  /// The model's formulas that have been translated for these values.
  std::map<std::uint32_t, Formula> known_;
  std::map<std::pair<Entry, std::string>, std::uint32_t> atoms_;
};

bool is_propositional(const Formulas& formulas, Formula formula) {
  return formulas[formula].is_state_formula && !formulas[formula].has_quantifier;
}

/// The `p` of `G p` or `AG p`, or of a conjunction of those.
std::optional<Formula> invariant_of(Formulas& formulas, Formula formula) {
  std::vector<Formula> conjuncts;
  std::set<Formula> seen;
  for (std::vector<Formula> pending{formula}; !pending.empty();) {
    const Formula part = pending.back();
    pending.pop_back();
    if (!seen.insert(part).second) continue;
    const Formulas::Node node = formulas[part];
    const bool is_globally = node.op == Operator::Release && node.left == Formula::False;
    if (node.op == Operator::AllPaths) {
      pending.push_back(node.right);
    } else if (node.op == Operator::And) {
      pending.insert(pending.end(), {node.right, node.left});
    } else if (is_globally && is_propositional(formulas, node.right)) {
      conjuncts.push_back(node.right);
    } else {
      return std::nullopt;
    }
  }
  return formulas.all(conjuncts);
}

bool has_quantifier(const ModelInfo& model, std::uint32_t formula, std::set<std::uint32_t>& seen) {
  if (!seen.insert(formula).second) return false;
  const FormulaInfo& node = model.formulas[formula];
  return node.kind == FormulaKind::AllPaths || node.kind == FormulaKind::SomePath ||
         std::ranges::any_of(node.operands, [&](std::uint32_t operand) {
           return has_quantifier(model, operand, seen);
         });
}

}  // namespace

bool Specification::holds(Formula formula, Bits label) const {
  switch (const Formulas::Node node = formulas[formula]; node.op) {
    case Operator::True:
      return true;
    case Operator::Atom:
      return test_bit(label, node.atom);
    case Operator::And:
      return holds(node.left, label) && holds(node.right, label);
    default:
      return !holds(!formula, label);
  }
}

bool is_claim(const PropertyInfo& property) {
  return property.kind == PropertyKind::Ctl || property.kind == PropertyKind::Ltl;
}

bool may_branch(const PropertyInfo& property, const ModelInfo& model) {
  const FormulaInfo& root = model.formulas[property.formula];
  std::set<std::uint32_t> seen;
  if (root.kind != FormulaKind::AllPaths) return has_quantifier(model, property.formula, seen);
  const FormulaInfo& path = model.formulas[root.operands[0]];
  return path.kind != FormulaKind::Globally ||
         model.formulas[path.operands[0]].kind != FormulaKind::Atom;
}

std::string title_of(const PropertyInfo& property) {
  const std::string noun = property.kind == PropertyKind::Ctl   ? "CTL property"
                           : property.kind == PropertyKind::Ltl ? "LTL property"
                                                                : "fairness condition";
  return *property.name == '\0' ? noun : noun + " " + property.name;
}

Specification specify(Engine& engine, const std::vector<const PropertyInfo*>& claims) {
  Specification result;
  Translator translator(engine, result);
  const ModelInfo& model = engine.model();
  for (const Assumption& assumption : assumptions_of(model)) {
    if (assumption.holds == kNone) {
      throw Refusal(assumption.site, "an assumption cannot have temporal operators");
    }
    result.atoms.push_back({assumption.holds,
                            encoded(make_collection(Kind::List, {})),
                            {assumption.site, "assumption"}});
  }
  result.assumption_atoms = result.atoms.size();
  if (claims.empty()) return result;

  for (const PropertyInfo& property : model.properties) {
    if (property.kind == PropertyKind::Justice) {
      result.justice.push_back(translator.translate(property, property.formula));
    } else if (property.kind == PropertyKind::Compassion) {
      const View<std::uint32_t> conditions = model.formulas[property.formula].operands;
      const Formula request = translator.translate(property, conditions[0]);
      result.compassion.emplace_back(request, translator.translate(property, conditions[1]));
    }
  }
  // Otherwise a situation may be reachable and yet on no run that counts.
  const bool all_runs_count = result.justice.empty() && result.compassion.empty();
  for (const PropertyInfo* claim : claims) {
    const Formula formula = translator.translate(*claim, claim->formula);
    result.claims.push_back(
        {claim, formula, all_runs_count ? invariant_of(result.formulas, formula) : std::nullopt});
  }
  // Time does not stand still for ever. Any run can go on so, and that leaves invariants alone.
  if (model.timing != nullptr && model.timing->tick != 0) {
    result.tick_atom = result.atoms.size();
    result.justice.push_back(result.formulas.atom(static_cast<std::uint32_t>(result.atoms.size())));
    result.atoms.push_back({kNone, encoded(make_collection(Kind::List, {})), {}});
  }
  return result;
}

Labeller::Labeller(Engine& engine, const Specification& specification)
    : engine_(engine), specification_(specification) {
  const auto decoded = [](const std::string& bytes) { return Decoder(bytes).read_value(); };
  for (const Specification::Term& atom : specification.atoms) {
    atoms_.push_back({&atom, decoded(atom.arguments)});
  }
  for (const auto& [term, members] : specification.ranges) {
    ranges_.emplace_back(Call{&term, decoded(term.arguments)}, decoded(members));
  }
}

std::optional<Value> Labeller::call(const Call& call) {
  evaluating_ = &call.term->origin;
  return engine_.evaluate(call.term->entry, flat_items(call.arguments));
}

Labeller::Result Labeller::evaluate() {
  label_.assign((atoms_.size() + 63) / 64, 0);
  for (std::size_t index = 0; index < specification_.assumption_atoms; ++index) {
    const std::optional<Value> value = call(atoms_[index]);
    if (!value) return Result::Failed;
    if (!value->is_true()) return Result::Excluded;
  }
  for (const auto& [range, members] : ranges_) {
    const std::optional<Value> current = call(range);
    if (!current) return Result::Failed;
    if (*current == members) continue;
    throw Refusal(evaluating_->site,
                  "a quantifier around temporal operators ranges over a domain that changes",
                  "leave this property out with --property or --safety");
  }
  for (std::size_t index = specification_.assumption_atoms; index < atoms_.size(); ++index) {
    if (index == specification_.tick_atom) continue;
    const std::optional<Value> value = call(atoms_[index]);
    if (!value) return Result::Failed;
    if (value->is_true()) flip_bit(label_, index);
  }
  return Result::Admitted;
}

void Labeller::note_tick() {
  if (specification_.tick_atom) flip_bit(label_, *specification_.tick_atom);
}

Failure Labeller::failure() const {
  Failure failure = engine_.failure();
  failure.notes.push_back({position_of(evaluating_->site, engine_.model()),
                           "while evaluating this " + evaluating_->title});
  return failure;
}

}  // namespace asmc::rt::verify
