#include "lowering/services/outputs.h"

#include <algorithm>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "lowering/services/conduits.h"

namespace asmc::services {
namespace {

enum class Use : std::uint8_t {
  None,
  Assigned,  ///< Never read, and no two assignments are parallel or can be dropped or observed.
  Other,
};

bool assigns(const Node& node, VariableId output) {
  return node.kind == NodeKind::Update && is_variable(node.children.front(), output);
}

/// Whether the updates of its children all count, and no two children run in parallel.
bool passes_updates_on(const Node& node) {
  switch (node.kind) {
    case NodeKind::If:
    case NodeKind::Let:
    case NodeKind::Seq:
    case NodeKind::While:
    case NodeKind::Local:
    case NodeKind::Temporary:
    case NodeKind::Shift:
    case NodeKind::Await:
      return true;
    default:
      return node.is(QueryKind::Foreach) || node.is(QueryKind::Choose);
  }
}

Use use_of(VariableId output, const Node& node) {
  if (is_variable(node, output)) return Use::Other;
  if (assigns(node, output)) {
    return use_of(output, node.children.back()) == Use::None ? Use::Assigned : Use::Other;
  }
  Use most = Use::None;
  for (const Node& child : node.children) {
    const Use use = use_of(output, child);
    if (use == Use::None) continue;
    const bool is_only_branch = node.kind == NodeKind::Par && most == Use::None;
    most = passes_updates_on(node) || is_only_branch ? std::max(most, use) : Use::Other;
  }
  return most;
}

// It is not Hidden, because assigning an output counts as an update.
FunctionId add_output_function(Model& model, std::string name, Span span) {
  return model.functions.add(
      {.name = std::move(name),
       .span = span,
       .shown = false,
       .opaque = true,
       .parameters = model.functions[mail_function(model, MailFunction::Taken)].parameters});
}

}  // namespace

Outputs::Outputs(Model& model, OutputFunctions& functions, const Accept& accept, Node request,
                 Node& body, Rivals rivals, Handles handles)
    : model_(model),
      functions_(functions),
      accept_(accept),
      make_{request.span},
      request_(std::move(request)),
      handles_(handles),
      are_variables_(rivals == Rivals::None && !model.modular->tests_fixpoint &&
                     llvm::all_of(accept.outputs, [&](const auto& output) {
                       return use_of(output.second, body) != Use::Other;
                     })) {
  for (const auto& [name, output] : accept.outputs) {
    if (!are_variables_) {
      const Node place = place_of(name);
      substitute(body, output, place, place);
      continue;
    }
    const VariableId variable = variables_[name] = model.add_variable(name, Binding::Mutable);
    rewrite_nodes(body, [&, assigned = output](Node& node) {
      if (assigns(node, assigned)) {
        node = Make{node.span}.assign(variable, std::move(node.children.back()));
      }
    });
  }
}

Node Outputs::place_of(const std::string& name) const {
  const auto [entry, is_new] = functions_.try_emplace(name);
  if (is_new) entry->second = add_output_function(model_, name, make_.span);
  return make_.read(entry->second, nodes(make_.key_of(request_)));
}

Node Outputs::into_conduits(std::size_t index, Node output) const {
  output = Conduit::of_output(accept_.entry, index).into(std::move(output));
  return handles_ == Handles::None ? output : Conduit::of_reply(index).into(std::move(output));
}

Node Outputs::answer(llvm::ArrayRef<sema::EntryValue> outputs, const Operation& operation) const {
  std::vector<Node> operands = nodes(request_);
  std::vector<Node> rules;
  for (const auto& [name, sort] : outputs) {
    const std::size_t index = operands.size() - 1;
    if (are_variables_) {
      operands.push_back(into_conduits(index, make_.variable(variables_.at(name))));
      continue;
    }
    Node place = place_of(name);
    operands.push_back(make_.number(place.get<FunctionId>().index));
    rules.push_back(make_.let(model_.add_variable("output"), into_conduits(index, std::move(place)),
                              make_.skip()));
  }
  rules.push_back(make_.operate(operation, std::move(operands)));
  return make_.par(std::move(rules));
}

Node Outputs::around(Node rule) const {
  for (const auto& [name, variable] : variables_) {
    rule = make_.let(variable, make_.undef(), std::move(rule));
  }
  return rule;
}

}  // namespace asmc::services
