#include "tools/solver/claims.h"

#include <optional>
#include <stdexcept>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/ir/build.h"
#include "sema/ir/footprint.h"
#include "support/misspelling.h"
#include "tools/solver/encoding/encoding.h"

namespace asmc::solver {
namespace {

using sema::FormulaKind;
using sema::Model;
using sema::Node;
using sema::NodeKind;
using sema::PropertyKind;
using sema::Role;

/// Tells the invariants that read inputs, and nothing else that changes. `verify` assumes those.
class AssumptionTest {
 public:
  explicit AssumptionTest(const Model& model) : model_(model), calls_(model) {
    for (const sema::Locations& written :
         sema::footprint_of(model.routines[*model.step].body, model, calls_).writes) {
      written_.insert(written.function);
    }
  }

  bool is_assumption(const sema::Condition& invariant) {
    reads_inputs_ = reads_more_ = false;
    seen_.clear();
    visit(invariant.holds);
    return reads_inputs_ && !reads_more_;
  }

 private:
  void visit(sema::RoutineId routine) {
    if (!seen_.insert(routine).second) return;
    sema::for_each_node(model_.routines[routine].body, [&](const Node& node) {
      if (const auto* id = std::get_if<sema::FunctionId>(&node.payload)) note_read(*id);
      reads_more_ |= node.is(sema::QueryKind::Choose) ||
                     (node.kind == NodeKind::Operate &&
                      node.get<const sema::Operation*>()->has(sema::kImpure));
      for (const sema::RoutineId callee : calls_.targets(node)) visit(callee);
    });
  }

  void note_read(sema::FunctionId id) {
    const sema::Function& function = model_.functions[id];
    const bool is_input =
        function.role == Role::Monitored && function.source != sema::Source::Random;
    const bool is_steady =
        function.role == Role::Static ||
        (function.role == Role::Universe && !function.opaque && !written_.contains(id));
    reads_inputs_ |= is_input;
    reads_more_ |= !is_input && !is_steady;
  }

  const Model& model_;
  sema::Calls calls_;
  std::set<sema::FunctionId> written_;
  std::set<sema::RoutineId> seen_;
  bool reads_inputs_ = false;
  bool reads_more_ = false;
};

/// Makes the term `p` of a formula that says "always p", as `ag(p)`, `g(p)` and `not ef(not p)` do.
class AlwaysReader {
 public:
  AlwaysReader(Model& model, const sema::Property& property)
      : model_(model), formula_(property.formula), build_{property.span} {}

  std::optional<Node> read() {
    return read(sema::SubformulaId{static_cast<std::uint32_t>(formula_.size() - 1)}, true, false);
  }

 private:
  /// Gives a term for the part if it is positive, and else for its negation.
  std::optional<Node> read(sema::SubformulaId id, bool is_positive, bool is_inside) {
    const sema::Subformula& part = formula_[id];
    const auto is = [&](FormulaKind positive, FormulaKind negative) {
      return part.kind == (is_positive ? positive : negative);
    };
    if (part.kind == FormulaKind::Not) return read(part.operands[0], !is_positive, is_inside);
    if (part.kind == FormulaKind::Atom && is_inside) {
      Node holds = build_.operate(sema::op::kIsTrue, nodes(call(part)));
      return is_positive ? std::move(holds) : build_.negate(std::move(holds));
    }
    if (is(FormulaKind::AllPaths, FormulaKind::SomePath) && !is_inside)
      return read(part.operands[0], is_positive, false);
    if (is(FormulaKind::Globally, FormulaKind::Finally) && !is_inside)
      return read(part.operands[0], is_positive, true);
    if (is(FormulaKind::ForEach, FormulaKind::ForSome))
      return for_each(part, is_positive, is_inside);
    const bool is_conjunction = is(FormulaKind::And, FormulaKind::Or);
    if (!is_conjunction && !(is_inside && is(FormulaKind::Or, FormulaKind::And)))
      return std::nullopt;
    Node whole = build_.boolean(is_conjunction);
    for (const sema::SubformulaId operand : part.operands) {
      std::optional<Node> term = read(operand, is_positive, is_inside);
      if (!term) return std::nullopt;
      whole = build_.operate(is_conjunction ? sema::op::kAnd : sema::op::kOr,
                             nodes(std::move(whole), std::move(*term)));
    }
    return whole;
  }

  std::optional<Node> for_each(const sema::Subformula& part, bool is_positive, bool is_inside) {
    Node range = call(part);
    if (!sema::footprint_of(range, model_, sema::Calls(model_)).reads.empty()) return std::nullopt;
    const sema::VariableId variable = bound_.emplace_back(model_.add_variable("member"));
    std::optional<Node> body = read(part.operands[0], is_positive, is_inside);
    bound_.pop_back();
    if (!body) return std::nullopt;
    return build_.query({sema::QueryKind::Every}, {variable},
                        nodes(std::move(range), std::move(*body)));
  }

  Node call(const sema::Subformula& part) const {
    std::vector<Node> arguments;
    for (const sema::VariableId variable : bound_) arguments.push_back(build_.variable(variable));
    return build_.call(*part.routine, std::move(arguments));
  }

  Model& model_;
  const sema::Formula& formula_;
  sema::Build build_;
  std::vector<sema::VariableId> bound_;
};

class ClaimKeeper {
 public:
  ClaimKeeper(Model& model, const Sources& sources, const ClaimChoice& choice)
      : model_(model), sources_(sources), choice_(choice), unmatched_(choice.words) {}

  KeptClaims keep() && {
    const std::vector<sema::Property> properties = std::exchange(model_.properties, {});
    keep_invariants();
    const bool has_fairness = llvm::any_of(properties, [](const sema::Property& each) {
      return each.kind == PropertyKind::Justice || each.kind == PropertyKind::Compassion;
    });
    for (const sema::Property& property : properties) {
      if (property.kind == PropertyKind::Assumption) {
        if (property.formula.size() != 1)
          throw std::invalid_argument("an assumption cannot have temporal operators");
        model_.properties.push_back(property);
      } else if (property.kind <= PropertyKind::Ltl && is_chosen(property) &&
                 !choice_.leaves_out_properties) {
        keep_property(property, has_fairness);
      }
    }
    if (unmatched_.empty()) return std::move(kept_);
    const auto near = closest_name(unmatched_.front(), names_);
    throw std::invalid_argument("no temporal property or invariant has the name or the line '" +
                                unmatched_.front() + "'" +
                                (near ? "; did you mean '" + std::string(*near) + "'?" : ""));
  }

 private:
  bool is_chosen(const auto& claim) {
    const auto names_it = [&](const std::string& word) {
      return word == claim.name || word == std::to_string(sources_.locate(claim.span).line);
    };
    names_.push_back(claim.name);
    std::erase_if(unmatched_, names_it);
    return choice_.words.empty() || llvm::any_of(choice_.words, names_it);
  }

  /// Unless one is named, all are kept.
  void keep_invariants() {
    AssumptionTest test(model_);
    std::vector<sema::Condition> chosen;
    for (const sema::Condition& invariant : std::exchange(model_.invariants, {})) {
      if (test.is_assumption(invariant)) {
        sema::Formula atom;
        atom.add({.routine = invariant.holds});
        model_.properties.push_back({PropertyKind::Assumption, invariant.name, invariant.text,
                                     invariant.span, std::move(atom)});
        continue;
      }
      model_.invariants.push_back(invariant);
      if (is_chosen(invariant)) chosen.push_back(invariant);
    }
    kept_.is_partial = !chosen.empty() && chosen.size() < model_.invariants.size();
    if (kept_.is_partial) model_.invariants = std::move(chosen);
  }

  /// Under fairness a state may be reachable, and yet on no run that counts.
  void keep_property(const sema::Property& property, bool has_fairness) {
    std::optional<Node> holds = has_fairness ? std::nullopt : AlwaysReader(model_, property).read();
    if (!holds) return kept_.temporal.push_back(property);
    model_.invariants.push_back(
        {property.name, property.text, property.span,
         sema::add_routine(model_, sema::RoutineKind::Term, {}, std::move(*holds))});
  }

  Model& model_;
  const Sources& sources_;
  const ClaimChoice& choice_;
  std::vector<std::string> unmatched_;
  std::vector<std::string> names_;
  KeptClaims kept_;
};

Node listed_range(sema::TypeKind kind, const std::set<double>& numbers, const sema::Build& build) {
  using enum sema::TypeKind;
  std::vector<Node> members;
  for (const double number : numbers) {
    const bool is_whole = number == std::trunc(number) && std::abs(number) < 0x1p63;
    if (kind == Real || kind == Number) {
      members.push_back(build.literal(kind == Real ? number : sema::number_constant(number)));
    } else if (kind == String && is_whole) {
      members.push_back(build.string(text_of(static_cast<std::int64_t>(number))));
    } else if (is_whole && (kind == Integer || number >= 0)) {
      members.push_back(build.integer(static_cast<std::int64_t>(number)));
    }
  }
  return build.operate(sema::op::kMakeSet, std::move(members));
}

}  // namespace

KeptClaims keep_claims(Model& model, const Sources& sources, const ClaimChoice& choice) {
  return ClaimKeeper(model, sources, choice).keep();
}

bool list_endless_ranges(Model& model, const std::set<double>& numbers) {
  bool has_any = false;
  sema::rewrite_all_nodes(model, [&](Node& node) {
    if (node.kind != NodeKind::Query) return;
    for (std::size_t index = 0; index < node.variables.size(); ++index) {
      Node& range = node.children[index];
      const std::optional<sema::TypeKind> kind = endless_range(model, range);
      if (kind) range = listed_range(*kind, numbers, {range.span});
      has_any |= kind.has_value();
    }
  });
  return has_any;
}

}  // namespace asmc::solver
