#include "sema/asmetal/pick_records.h"

#include <map>
#include <set>
#include <string>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/interface.h"
#include "sema/asmetal/rewrite.h"

namespace asmc::sema::asmetal {
namespace {

// As short as tells it from all other variables. Empty if nothing does.
std::string pick_name(const Context& context, const Choice& choice) {
  std::string name = context.model.variables[choice.variable].name;
  const auto is_namesake = [&](const Choice& other) {
    return &other != &choice && context.model.variables[other.variable].name == name;
  };
  if (llvm::none_of(context.choices, is_namesake)) return name;
  if (llvm::any_of(context.choices, [&](const Choice& other) {
        return is_namesake(other) && other.rule == choice.rule;
      })) {
    return "";
  }
  name += " in " + choice.rule->name();
  const char* separator = "(";
  for (const Domain* parameter : choice.rule->parameters) {
    name.append(std::exchange(separator, ",")).append(parameter->name);
  }
  return choice.rule->parameters.empty() ? name : name + ")";
}

/// Finds the variables whose candidates may depend on an earlier update of the same step. A `pick`
/// is checked before the step, so it cannot force those.
class LateChoices {
 public:
  explicit LateChoices(const Model& model) : model_(model) {}

  std::set<VariableId> find() && {
    for (const Routine& routine : model_.routines) {
      for_each_node(routine.body, [&](const Node& node) {
        const bool repeats = node.kind == NodeKind::While || node.is(QueryKind::Foreach);
        if (!repeats && node.kind != NodeKind::Seq) return;
        written_.clear();
        writes_any_ = false;
        if (repeats) note_updates(node);
        for (const Node& part : node.children) {
          note_choices(part);
          note_updates(part);
        }
      });
    }
    return std::move(late_);
  }

 private:
  void note_updates(const Node& rule) {
    reaches(model_, rule, [&](const Node& node) {
      if (node.kind != NodeKind::Update) return false;
      const Node& place = node.children.front();
      if (place.kind == NodeKind::Read) {
        written_.insert(place.get<FunctionId>());
      } else {
        writes_any_ = true;
      }
      return false;
    });
  }

  void note_choices(const Node& rule) {
    const auto reads_written = [&](const Node& node) {
      const auto* function = std::get_if<FunctionId>(&node.payload);
      return function != nullptr && (writes_any_ || written_.contains(*function));
    };
    const auto is_late = [&](const Node& term) { return reaches(model_, term, reads_written); };
    reaches(model_, rule, [&](const Node& node) {
      if (node.is(QueryKind::Choose) &&
          llvm::any_of(llvm::ArrayRef<Node>(node.children).drop_back(2), is_late)) {
        late_.insert(node.variables.begin(), node.variables.end());
      }
      return false;
    });
  }

  const Model& model_;
  std::set<FunctionId> written_;
  bool writes_any_ = false;
  std::set<VariableId> late_;
};

}  // namespace

void record_picks(Context& context) {
  std::map<VariableId, FunctionId> records;
  const std::set<VariableId> late = LateChoices(context.model).find();
  for (const Choice& choice : context.choices) {
    if (late.contains(choice.variable)) continue;
    Function record{.name = pick_name(context, choice),
                    .span = choice.span,
                    .role = Role::Monitored,
                    .shown = false,
                    .parameters = {type_of(context, choice.domain)},
                    .result = type_of(context, context.domains.boolean())};
    if (!record.name.empty())
      records[choice.variable] = context.model.functions.add(std::move(record));
  }
  const auto is_recorded = [&](VariableId variable) { return records.contains(variable); };
  const auto add_records = [&](Node& node) {
    if (!node.is(QueryKind::Choose) || !llvm::all_of(node.variables, is_recorded)) return;
    const Build build{node.span};
    Node& body = node.body();
    for (const VariableId variable : llvm::reverse(node.variables)) {
      body = build.branch(build.read(records[variable], nodes(build.variable(variable))),
                          std::move(body), build.skip());
    }
    // A step in which the rule also finds no candidate has two records, and so no one pick.
    Node& if_none = node.otherwise();
    if_none = build.branch(build.read(records[node.variables.front()], nodes(build.undef())),
                           std::move(if_none), build.skip());
  };
  for (Routine& routine : context.model.routines) rewrite_nodes(routine.body, add_records);
}

}  // namespace asmc::sema::asmetal
