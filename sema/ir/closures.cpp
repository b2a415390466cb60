#include "sema/ir/closures.h"

#include <map>
#include <utility>

#include "sema/ir/build.h"
#include "sema/ir/walk.h"

namespace asmc::sema {
namespace {

/// Replaces what a rule's body takes from the scope around it by parameters.
class Captures {
 public:
  explicit Captures(Model& model) : model_(model) {}

  void close(Node& node) {
    if (node.kind == NodeKind::Variable || node.kind == NodeKind::Callee) capture(node);
    for (const VariableId variable : node.variables) bound_.insert(variable);
    for (Node& child : node.children) close(child);
  }
  void exempt(llvm::ArrayRef<VariableId> parameters) {
    bound_.insert(parameters.begin(), parameters.end());
  }

  std::vector<VariableId> parameters;
  std::vector<Node> values;

 private:
  void capture(Node& node) {
    const auto variable = node.get<VariableId>();
    const Variable outer = model_.variables[variable];
    if (bound_.contains(variable) || outer.binding == Binding::Dynamic) return;
    const auto [inner, is_new] = replacements_.try_emplace({variable, node.kind});
    if (is_new) {
      inner->second = parameters.emplace_back(model_.add_variable(outer.name));
      values.push_back(node);
    }
    node = Build{node.span}.variable(inner->second);
  }

  Model& model_;
  Variables bound_;
  std::map<std::pair<VariableId, NodeKind>, VariableId> replacements_;
};

}  // namespace

Node close_forms(Model& model, std::string name, std::vector<Routine> forms, Span span) {
  Captures captures(model);
  for (Routine& form : forms) {
    captures.exempt(form.parameters);
    captures.close(form.body);
  }
  Code code{std::move(name), CodeKind::Rule, static_cast<std::uint32_t>(captures.values.size())};
  for (Routine& form : forms) {
    form.parameters.insert(form.parameters.begin(), captures.parameters.begin(),
                           captures.parameters.end());
    code.routines.push_back(
        add_routine(model, RoutineKind::Rule, std::move(form.parameters), std::move(form.body)));
  }
  const CodeId id = model.codes.add(std::move(code));
  const Build build{span};
  if (captures.values.empty()) return build.literal(id);
  return build.node(NodeKind::Closure, std::move(captures.values), id);
}

Node close_rule(Model& model, std::string name, std::vector<VariableId> parameters, Node body) {
  const Span span = body.span;
  std::vector<Routine> forms;
  forms.push_back({.parameters = std::move(parameters), .body = std::move(body)});
  return close_forms(model, std::move(name), std::move(forms), span);
}

}  // namespace asmc::sema
