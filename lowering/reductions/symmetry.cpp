// Sorts the asymmetries that `ElementFlow` finds by the part of the model that they are in.
//
// The *opening* is an init rule that replaces itself, with all that only it calls. States in which
// it may yet run are not permuted, so most of what it does cannot break a symmetry.

#include "lowering/reductions/symmetry.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/reductions/element_flow.h"
#include "lowering/reductions/thorough.h"
#include "sema/ir/operations.h"
#include "sema/ir/walk.h"

namespace asmc::reductions {
namespace {

using sema::CodeId;
using sema::FamilyId;
using sema::Node;
using sema::NodeKind;
using sema::RoutineId;

bool has_node(const sema::Model& model, const Routines& routines,
              llvm::function_ref<bool(const Node&)> is_wanted) {
  bool found = false;
  for (const RoutineId routine : routines) {
    sema::for_each_node(model.routines[routine].body,
                        [&](const Node& node) { found = found || is_wanted(node); });
  }
  return found;
}

Routines without(Routines routines, const Routines& others) {
  std::erase_if(routines, [&](RoutineId routine) { return others.contains(routine); });
  return routines;
}

class Prover {
 public:
  explicit Prover(sema::Model& model) : model_(model) { find_parts(); }

  Symmetry prove() && {
    const ElementFlow flow(model_, everything());
    find_candidates(flow);
    list(flow, lasting_, Occasion::Always);
    const Families hopeful = hopeful_families();
    list_opening(flow);
    list(flow, start_, has_one_start() ? Occasion::InStart : Occasion::Always);
    list_claims(flow);
    for (const FamilyId family : flow.agents()) {
      add({.family = family,
           .reason = "agents take their turns in order",
           .occasion = Occasion::Turns});
    }

    std::set<const Node*> hasty;
    for (const auto& [term, order] : flow.quantifiers()) {
      if (llvm::any_of(order, [&](FamilyId family) { return hopeful.contains(family); })) {
        hasty.insert(term);
      }
    }
    symmetry_.thorough = add_thorough_switch(model_);
    make_thorough(model_, symmetry_.thorough, hasty);
    veil_elements(model_, symmetry_.thorough, opening_, veiled_families(flow, hopeful));
    return std::move(symmetry_);
  }

 private:
  bool updates_program(const Node& node) const {
    return node.kind == NodeKind::Update && node.children[0].kind == NodeKind::Read &&
           node.children[0].get<sema::FunctionId>() == model_.scheduling->program;
  }

  std::optional<CodeId> find_opening() const {
    if (!model_.start || !model_.scheduling) return std::nullopt;
    std::optional<CodeId> first;
    sema::for_each_node(model_.routines[*model_.start].body, [&](const Node& node) {
      if (!first && updates_program(node)) first = sema::code_of(node.children[1]);
    });
    const auto updates_own_program = [&](const Node& node) {
      if (!updates_program(node)) return false;
      const Node& agent = node.children[0].children[0];
      return agent.kind == NodeKind::Variable &&
             model_.variables[agent.get<sema::VariableId>()].binding == sema::Binding::Dynamic;
    };
    if (!first) return std::nullopt;
    const Routines called = called_from(model_, model_.codes[*first].routines);
    return has_node(model_, called, updates_own_program) ? first : std::nullopt;
  }

  void find_parts() {
    std::vector<RoutineId> roots{*model_.step};
    for (const sema::Type& type : model_.types) {
      if (type.members) roots.push_back(*type.members);
    }
    for (const sema::Function& function : model_.functions) {
      if (function.initial) roots.push_back(*function.initial);
    }
    if (model_.start) start_ = called_from(model_, {*model_.start});
    first_program_ = find_opening();
    if (first_program_) opening_ = called_from(model_, model_.codes[*first_program_].routines);
    std::set<CodeId> values = codes_in(model_, start_);
    if (first_program_) values.erase(*first_program_);
    values.merge(codes_in(model_, opening_));
    for (const CodeId code : values) llvm::append_range(roots, model_.codes[code].routines);
    lasting_ = reached_from(model_, std::move(roots));
    opening_ = without(std::move(opening_), lasting_);
    start_ = without(std::move(start_), lasting_);
  }

  Routines everything() const {
    std::vector<RoutineId> roots(lasting_.begin(), lasting_.end());
    if (model_.start) roots.push_back(*model_.start);
    for (const sema::Condition& invariant : model_.invariants) roots.push_back(invariant.holds);
    for (const sema::Property& property : model_.properties) {
      llvm::append_range(roots, routines_of(property.formula));
    }
    return reached_from(model_, std::move(roots));
  }

  bool has_one_start() const {
    if (!model_.start) return true;
    return !has_node(model_, called_from(model_, {*model_.start}), [&](const Node& node) {
      if (node.is(sema::QueryKind::Choose) || node.is(sema::op::kChoose)) return true;
      if (node.kind == NodeKind::Apply || node.kind == NodeKind::Invoke) return true;
      return node.kind == NodeKind::Read &&
             is_input(model_.functions[node.get<sema::FunctionId>()]);
    });
  }

  void find_candidates(const ElementFlow& flow) {
    // Nodes name these without a literal.
    Families tags;
    for (const sema::DataType& data : model_.data_types) tags.insert(data.tags);
    if (model_.modular) {
      tags.insert(model_.modular->entries);
      for (const sema::Module& each : model_.modular->modules) tags.insert(each.tag.family);
    }
    for (const FamilyId family : model_.families.ids()) {
      const bool grows = flow.growing().contains(family);
      if (tags.contains(family) || (!grows && model_.families[family].named.size() < 2)) continue;
      symmetry_.candidates.push_back({family, grows});
      candidates_.insert(family);
    }
  }

  void add(Asymmetry asymmetry) {
    std::vector<std::uint32_t>& elements = asymmetry.singled_out;
    std::ranges::sort(elements);
    elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
    const bool names_all =
        !elements.empty() && elements.size() == model_.families[asymmetry.family].named.size();
    if (names_all || !candidates_.contains(asymmetry.family)) return;
    if (listed_
            .emplace(asymmetry.family, elements, asymmetry.occasion, asymmetry.claim,
                     asymmetry.made)
            .second) {
      symmetry_.asymmetries.push_back(std::move(asymmetry));
    }
  }

  void list(const ElementFlow& flow, const Routines& routines, Occasion occasion,
            std::uint32_t claim = 0) {
    for (const RoutineId routine : routines) {
      for (Asymmetry asymmetry : flow.asymmetries_in(routine)) {
        if (asymmetry.occasion == Occasion::Always) asymmetry.occasion = occasion;
        asymmetry.claim = claim;
        add(std::move(asymmetry));
      }
    }
  }

  // The optimiser may compute a term over named elements, and then build on which comes first.
  void list_opening(const ElementFlow& flow) {
    for (const RoutineId routine : opening_) {
      for (Asymmetry asymmetry : flow.asymmetries_in(routine)) {
        if (!candidates_.contains(asymmetry.family)) continue;
        symmetry_.opening = first_program_;
        if (!asymmetry.singled_out.empty() || asymmetry.occasion != Occasion::Always ||
            asymmetry.made || asymmetry.reason == kRunsInOrder ||
            asymmetry.reason == kSendsInOrder) {
          continue;
        }
        asymmetry.occasion = Occasion::AmongNamed;
        add(std::move(asymmetry));
      }
    }
  }

  Families veiled_families(const ElementFlow& flow, const Families& hopeful) const {
    Families families;
    for (const RoutineId routine : opening_) {
      for (const Asymmetry& asymmetry : flow.asymmetries_in(routine)) {
        if (asymmetry.singled_out.empty() || !hopeful.contains(asymmetry.family)) continue;
        if (model_.families[asymmetry.family].named.size() > 1) families.insert(asymmetry.family);
      }
    }
    return families;
  }

  void list_claim(const ElementFlow& flow, RoutineId root, Occasion occasion, std::uint32_t claim) {
    list(flow, without(reached_from(model_, {root}), lasting_), occasion, claim);
    const Bias& bias = flow.result_of(root).bias;
    for (const Families& families : {bias.order, bias.value}) {
      for (const FamilyId family : families) {
        add({family, {}, bias.origin, bias.reason, occasion, claim});
      }
    }
  }

  void list_claims(const ElementFlow& flow) {
    for (std::uint32_t index = 0; index < model_.invariants.size(); ++index) {
      list_claim(flow, model_.invariants[index].holds, Occasion::Invariant, index);
    }
    for (std::uint32_t index = 0; index < model_.properties.size(); ++index) {
      const sema::Property& property = model_.properties[index];
      for (const sema::Subformula& part : property.formula) {
        if (!part.routine) continue;
        list_claim(flow, *part.routine, Occasion::Property, index);
        if (part.kind == sema::FormulaKind::Atom) continue;
        for (const FamilyId family : flow.result_of(*part.routine).elements) {
          add({family,
               {},
               property.span,
               "this property follows each of them through time",
               Occasion::Property,
               index});
        }
      }
    }
  }

  /// Those that the asymmetries so far leave some interchangeable elements.
  Families hopeful_families() const {
    Families hopeful;
    for (const auto& [family, grows] : symmetry_.candidates) {
      std::size_t unnamed = model_.families[family].named.size();
      bool is_ordered = false;
      for (const Asymmetry& asymmetry : symmetry_.asymmetries) {
        if (asymmetry.family != family || asymmetry.occasion != Occasion::Always) continue;
        is_ordered |= asymmetry.singled_out.empty() && !asymmetry.made;
        if (asymmetry.singled_out.size() == 1) --unnamed;
      }
      if (!is_ordered && (grows || unnamed > 1)) hopeful.insert(family);
    }
    return hopeful;
  }

  sema::Model& model_;
  /// What may run in any state.
  Routines lasting_;
  Routines opening_;
  Routines start_;
  std::optional<CodeId> first_program_;
  Families candidates_;
  std::set<std::tuple<FamilyId, std::vector<std::uint32_t>, Occasion, std::uint32_t,
                      std::optional<FamilyId>>>
      listed_;
  Symmetry symmetry_;
};

}  // namespace

Symmetry prove_symmetry(sema::Model& model) { return Prover(model).prove(); }

}  // namespace asmc::reductions
