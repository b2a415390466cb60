#include "codegen/body.h"

namespace asmc::codegen {

Body::Body(Unit& owner, const Node& root)
    : unit(owner), program(owner.program), names(&owner.member_names()) {
  count_reads(root, nullptr);
}

void Body::count_reads(const Node& node, const Node* loop) {
  if (node.kind == Kind::Let) binding_loops_[node.variable] = loop;
  if (node.kind == Kind::Variable || node.kind == Kind::Collect)
    reads_[node.variable] += binding_loops_[node.variable] == loop ? 1 : 2;
  for (const Node& child : node.children) count_reads(child, node.is_loop() ? &node : loop);
}

bool Body::is_read_once(loops::VariableId variable) const {
  return is_read(variable) && reads_.at(variable) == 1;
}

void Body::substitute(loops::VariableId variable, Expression expression) {
  variables_[variable] = std::move(expression);
}

std::string Body::declare(loops::VariableId variable) {
  return declare(variable, form_of(program.variables[variable].shape));
}

std::string Body::declare(loops::VariableId variable, Form form) {
  const std::string name = names.claim(program.variables[variable].name);
  variables_[variable] = {name, form, !program.is_fixed(variable)};
  const bool is_borrowed = form == Form::Value && program.is_fixed(variable);
  return absl::StrCat(is_read(variable) ? "" : "[[maybe_unused]] ", is_borrowed ? "const " : "",
                      type_name(form), is_borrowed ? "& " : " ", name);
}

Expression Body::variable(loops::VariableId variable) const {
  if (const auto found = variables_.find(variable); found != variables_.end()) return found->second;
  return {unit.name(variable), form_of(program.variables[variable].shape), true};
}

const std::string& Body::name_in_commit(const std::string& name, std::uint32_t ordinal) {
  std::string& identifier =
      names_in_commits_[{name, ordinal, waiting == nullptr ? 0 : waiting->depth + 1}];
  if (identifier.empty()) identifier = names.claim(name);
  return identifier;
}

Expression Body::spill(const Expression& expression, std::string_view name) {
  std::string identifier = names.claim(name);
  code.line("const auto ", identifier, " = ", expression.text, ";");
  return {std::move(identifier), expression.form};
}

Code Body::capture(llvm::function_ref<void()> write) {
  Code outer = std::exchange(code, {});
  write();
  return std::exchange(code, std::move(outer));
}

void Body::show_source(const Node& node) {
  const Span span = program.sites[node.site].span;
  if (!span.valid() || !shown_sites_.insert(node.site).second) return;
  const std::pair line(span.file, unit.sources.locate(span).line);
  if (std::exchange(shown_line_, line) == line) return;
  code.line("// ", line.second, ": ", comment_text(unit.sources.line_text(span)));
}

}  // namespace asmc::codegen
