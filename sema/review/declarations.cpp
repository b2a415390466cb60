// Finds out who mentions each function, rule and domain.
#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/ir/walk.h"
#include "sema/review/probes.h"

namespace asmc::sema::review {
namespace {

struct IsNoLetter {
  static absl::string_view Find(absl::string_view text, std::size_t position) {  // NOLINT: Abseil's
    while (position < text.size() && (absl::ascii_isalnum(text[position]) || text[position] == '_'))
      ++position;
    return text.substr(position, 1);
  }
};

class Survey {
 public:
  explicit Survey(Probes& probes)
      : probes_(probes), model_(probes.model), flags_(model_.functions.size(), 0) {
    find_mentions_of_functions();
    for (const Routine& routine : model_.routines) find_mentions_of_routines(routine);
    if (model_.step) mentioned_.insert(model_.routines[*model_.step].span);
    // A function with temporal operators has been written out in the formulas that use it.
    for (const Property& property : model_.properties) {
      for (const absl::string_view word : absl::StrSplit(property.text, IsNoLetter())) {
        words_in_properties_.emplace(word);
      }
    }
  }

  void add_functions() {
    for (const FunctionId id : model_.functions.ids()) {
      const Function& function = model_.functions[id];
      if (!function.shown || function.role == Role::Universe || !probes_.is_own(function.span)) {
        continue;
      }
      std::uint32_t flags = flags_[id] | (function.initial ? Probe::kInitialized : 0);
      if (model_.modular && model_.modular->name_of.contains(id)) flags |= Probe::kDivided;
      probes_.append(function.span,
                     {.kind = ProbeKind::Function, .subject = id.index, .flags = flags});
    }
  }

  void add_unused_routines() {
    for (const Routine& routine : model_.routines) {
      if (routine.name.empty() || !probes_.is_own(routine.span) || is_used(routine)) continue;
      if (names_element(routine)) continue;
      const bool is_rule = routine.kind == RoutineKind::Rule;
      if (is_rule && !probes_.mark_of(routine.body).starts_with("rule ")) continue;
      probes_.add(routine.span,
                  {is_rule ? ProbeKind::UnusedRule : ProbeKind::UnusedTerm, routine.name});
    }
  }

  // The arguments of a computed function are not noted, so its domains count as used.
  void add_domains() {
    std::set<TypeId> computed;
    for (const Routine& routine : model_.routines) {
      if (is_used(routine))
        computed.insert(routine.parameter_types.begin(), routine.parameter_types.end());
    }
    for (const TypeId id : model_.types.ids()) {
      const std::optional<RoutineId> members = model_.types[id].members;
      if (!members || computed.contains(id)) continue;
      const Span span = model_.routines[*members].span;
      if (probes_.is_own(span)) probes_.add(span, {.kind = ProbeKind::Domain, .subject = id.index});
    }
  }

 private:
  bool is_used(const Routine& routine) const {
    return mentioned_.contains(routine.span) || words_in_properties_.contains(routine.name);
  }

  /// Such a constant declares a member of an abstract domain.
  bool names_element(const Routine& routine) const {
    if (routine.body.kind != NodeKind::Literal) return false;
    const auto* element = std::get_if<Element>(&routine.body.get<Constant>());
    return element != nullptr &&
           model_.families[element->family].named[element->index] == routine.name;
  }

  void find_mentions_of_functions() {
    std::vector<RoutineId> unheard_roots = background_roots(model_);
    const Routines roots(unheard_roots.begin(), unheard_roots.end());
    for (const Code& code : model_.codes) {
      if (code.kind != CodeKind::Rule) llvm::append_range(unheard_roots, code.routines);
    }
    std::vector<RoutineId> rules;
    for (const RoutineId id : model_.routines.ids()) {
      if (model_.routines[id].kind == RoutineKind::Rule && !roots.contains(id)) rules.push_back(id);
    }
    const Routines in_rules = with_callees(model_, std::move(rules));
    const Routines unheard = with_callees(model_, std::move(unheard_roots));
    for (const RoutineId id : model_.routines.ids()) {
      const std::uint32_t flags = (in_rules.contains(id) ? Probe::kInRules : Probe::kInOtherText) |
                                  (unheard.contains(id) ? Probe::kSilent : 0);
      find_mentions(model_.routines[id].body, flags, roots.contains(id));
    }
  }

  void find_mentions(const Node& node, std::uint32_t flags, bool initializes) {
    if (initializes && node.is_update() && node.children[0].kind == NodeKind::Read) {
      flags_[node.children[0].get<FunctionId>()] |= Probe::kInitialized;
      return find_mentions(node.children[1], flags, initializes);
    }
    if (const auto* function = std::get_if<FunctionId>(&node.payload)) {
      flags_[*function] |= flags | (node.kind == NodeKind::Entries ? Probe::kSilent : 0);
    }
    for (const Node& child : node.children) find_mentions(child, flags, initializes);
  }

  /// By their spans, which the copies of a routine share.
  void find_mentions_of_routines(const Routine& caller) {
    const auto mention = [&](RoutineId id) {
      const Routine& callee = model_.routines[id];
      if (callee.span != caller.span || callee.name != caller.name ||
          probes_.mark_of(callee.body) != probes_.mark_of(caller.body)) {
        mentioned_.insert(callee.span);
      }
    };
    for_each_node(caller.body, [&](const Node& node) {
      if (node.kind == NodeKind::Call) mention(node.get<RoutineId>());
      if (const std::optional<CodeId> code = code_of(node)) {
        llvm::for_each(model_.codes[*code].routines, mention);
      }
    });
  }

  Probes& probes_;
  const Model& model_;
  IdVector<FunctionId, std::uint32_t> flags_;
  std::set<Span> mentioned_;
  std::set<std::string> words_in_properties_;
};

}  // namespace

void note_declarations(Probes& probes) {
  Survey survey(probes);
  survey.add_functions();
  survey.add_unused_routines();
  survey.add_domains();
}

}  // namespace asmc::sema::review
