#include "codegen/body.h"

namespace asmc::codegen {

Body::Body(Unit& owner, const Node& root)
    : unit(owner), program(owner.program), names(&owner.member_names()) {
  walk(root, [&](const Node& node) {
    if (node.kind == Kind::Variable || node.kind == Kind::Collect)
      read_variables_.insert(node.variable);
  });
}

std::string Body::declare(loops::VariableId variable) {
  return declare(variable, form_of(program.variables[variable].shape));
}

std::string Body::declare(loops::VariableId variable, Form form) {
  const std::string name = names.claim(program.variables[variable].name);
  variables_[variable] = {name, form, !program.is_fixed(variable)};
  const bool is_borrowed = form == Form::Value && program.is_fixed(variable);
  return absl::StrCat(read_variables_.contains(variable) ? "" : "[[maybe_unused]] ",
                      is_borrowed ? "const " : "", type_name(form), is_borrowed ? "& " : " ", name);
}

Expression Body::variable(loops::VariableId variable) const {
  if (const auto found = variables_.find(variable); found != variables_.end()) return found->second;
  return {unit.name(variable), form_of(program.variables[variable].shape), true};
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
  if (!span.valid()) return;
  const std::pair line(span.file, unit.sources.locate(span).line);
  if (std::exchange(shown_line_, line) == line) return;
  code.line("// ", line.second, ": ", comment_text(unit.sources.line_text(span)));
}

}  // namespace asmc::codegen
