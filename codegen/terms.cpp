// Nodes as C++ expressions. C++ leaves the order of operands open, so those whose order matters are
// evaluated into constants first.

#include <utility>

#include "codegen/body.h"
#include "codegen/spelling.h"
#include "lowering/ir/operations.h"

namespace asmc::codegen {
namespace {

Expression call_of(const std::string& function, std::vector<Expression> arguments, Form form) {
  return {absl::StrCat(function, "(", comma_separated(arguments), ")"), form,
          any_ordered(arguments)};
}

Expression site_argument(Body& body, const Node& node) {
  return {body.unit.site(node.site), Form::Int, true};
}

Expression apply_operator(const std::string& symbol, const std::vector<Expression>& operands,
                          Form form) {
  if (operands.size() == 2) return infix(operands[0], symbol, operands[1], form);
  if (symbol == "!") return negated(operands[0]);
  return {symbol + operands[0].operand(), form, operands[0].is_ordered, true};
}

// All that such an operation does is to take its operand in the form of its result.
bool only_converts(const Node& node) {
  return node.is(loops::op::kIntIdentity) || node.is(loops::op::kToReal) ||
         node.is(loops::op::kTruth);
}

// The method of a word or a value that the operation asks of its first operand, if any.
const char* question_of(const Node& node) {
  if (node.is(loops::op::kWordIsTrue) || node.is(loops::op::kIsTrue)) return ".is_true()";
  const bool is_equality = node.is(loops::op::kEqual) || node.is(loops::op::kWordEqual);
  const bool is_with_undef = is_equality && node.children[1].kind == Kind::Constant &&
                             std::holds_alternative<sema::Undef>(node.children[1].constant);
  return is_with_undef ? ".is_undef()" : nullptr;
}

Expression table_value(Body& body, const Node& node) {
  const Expression index = value_of(body, node.children[0], Form::Int, &node);
  return {absl::StrCat(body.unit.holder(node), "[", index.text, "]"), form_of(node.shape),
          index.is_ordered};
}

Expression attempt_value(Body& body, const Node& node) {
  const Target target{Target::Use::Assign, Form::Value, body.names.claim("attempt")};
  body.code.line("rt::Value ", target.variable, ";");
  body.code.open("try");
  write(body, node.children[0], target);
  body.code.reopen("catch (...)");
  body.code.line("rt::ignore_fault();");
  body.code.close();
  return {target.variable};
}

Form operand_form(const Node& node, const Spelling& spelling, std::size_t index) {
  const Form form = loops::form_of(node.operation->operand(index));
  const bool is_word =
      form == Form::Value && spelling.takes_words && node.children[index].shape.is_immediate();
  return is_word ? Form::Word : form;
}

Expression operation_value(Body& body, const Node& node) {
  if (node.is(loops::op::kAttempt)) return attempt_value(body, node);
  if (const Node* collect = reduced_operand(node)) return reduced_value(body, node, *collect);
  if (node.is(loops::op::kTableAt)) return table_value(body, node);
  const sema::Operation& operation = *node.operation;
  const Spelling spelling = spelling_of(operation);
  std::vector<Expression> operands = in_order(body, node.children.size(), [&](std::size_t index) {
    if (operation.operand(index) == sema::Operand::View) {
      return Expression{body.unit.name(loops::view_of(node.children[index]))};
    }
    return value_of(body, node.children[index], operand_form(node, spelling, index), &node);
  });
  const Form form = loops::result_form(operation);
  if (only_converts(node)) return operands[0];
  if (const char* question = question_of(node))
    return {operands[0].operand() + question, form, operands[0].is_ordered};
  if (spelling.is_operator) return apply_operator(spelling.text, operands, form);
  if (operation.has(sema::kVariadic) && !spelling.takes_words) {
    const auto first =
        operands.begin() + static_cast<std::ptrdiff_t>(operation.operands().size() - 1);
    const std::vector<Expression> rest(first, operands.end());
    operands.erase(first, operands.end());
    operands.push_back({as_items(rest), Form::Value, any_ordered(rest)});
  }
  if (operation.has(sema::kUsesMachine)) operands.insert(operands.begin(), {"*this"});
  if (operation.has(sema::kMayFail)) operands.push_back(site_argument(body, node));
  Expression result = call_of("rt::" + spelling.text, std::move(operands), form);
  result.is_ordered |= operation.has(sema::kImpure);
  return result;
}

Expression routine_value(Body& body, const Node& node) {
  const loops::Routine& routine = body.program.routines[node.routine];
  std::vector<Expression> arguments = in_order(body, node.children.size(), [&](std::size_t index) {
    return value_of(body, node.children[index],
                    form_of(body.program.variables[routine.parameters[index]].shape));
  });
  if (routine.needs_call_site()) arguments.push_back(site_argument(body, node));
  Expression result =
      call_of(body.unit.name(node.routine), std::move(arguments), form_of(routine.result));
  result.is_ordered = true;
  return result;
}

// What comes from outside the model is checked against the shape that was assumed for it.
Expression limits_of(const loops::Shape& shape) {
  return {absl::StrCat(shape.kinds, ", ", shape.elements.low, "L, ", shape.elements.high, "L")};
}

Expression admitted(Body& body, const Node& node, Expression value) {
  if (node.shape == loops::Shape::any()) return value;
  return call_of("rt::admit", {std::move(value), limits_of(node.shape), site_argument(body, node)},
                 Form::Value);
}

Expression fetch_value(Body& body, const Node& node) {
  const std::string arguments = as_items(boxed_values(body, node.children));
  const bool is_word = node.shape.is_immediate();
  return call_of(is_word ? "rt::input_word" : "rt::input_value",
                 {{"*this"},
                  {body.unit.name(node.function)},
                  {arguments},
                  limits_of(node.shape),
                  site_argument(body, node)},
                 is_word ? Form::Word : Form::Value);
}

Expression remember_value(Body& body, const Node& node) {
  const std::vector<Expression> values = boxed_values(body, node.children);
  const std::string arguments = as_items({values.begin() + 1, values.end()});
  return call_of("rt::remember",
                 {{body.unit.name(node.function), Form::Value, true}, {arguments}, values[0]},
                 Form::Value);
}

Expression after_statement(Body& body, const Node& node) {
  write(body, node);
  return body.unit.constant(sema::Undef{});
}

}  // namespace

Expression value_of(Body& body, const Node& node) {
  switch (node.kind) {
    case Kind::Constant:
      return body.unit.constant(node.constant);
    case Kind::Pooled:
      return {absl::StrCat("pool[", node.index, "]")};
    case Kind::Variable:
      return body.variable(node.variable);
    case Kind::Operate:
      return node.operation->yield() == sema::Yield::Nothing ? after_statement(body, node)
                                                             : operation_value(body, node);
    case Kind::ShortCircuit:
      return short_circuit_value(body, node);
    case Kind::Call:
      return body.program.routines[node.routine].gives_value ? routine_value(body, node)
                                                             : after_statement(body, node);
    case Kind::Admit:
      return admitted(body, node, value_of(body, node.children[0], Form::Value));
    case Kind::Fresh:
      return call_of("fresh_element", {{absl::StrCat(node.index)}, site_argument(body, node)},
                     Form::Word);
    case Kind::Collect:
      return collect_value(body, node);
    case Kind::Read:
      return read_value(body, node);
    case Kind::OrElse:
      return or_else_value(body, node);
    case Kind::Fetch:
      return fetch_value(body, node);
    case Kind::Remember:
      return remember_value(body, node);
    case Kind::Members:
      return {absl::StrCat("rt::Value(", body.unit.name(node.function), ".members())")};
    case Kind::Entries:
      return {body.unit.name(node.function) + ".entries()"};
    case Kind::If:
      return if_value(body, node);
    case Kind::Trial:
      return trial_value(body, node);
    case Kind::Profile:
      return through_variable(body, node);
    case Kind::Let:
      if (body.program.variables[node.variable].mutability == loops::Mutability::Dynamic)
        return through_variable(body, node);
      write_binding(body, node);
      return value_of(body, node.children[1]);
    case Kind::Par:
      if (node.is_skip()) return body.unit.constant(sema::Undef{});
      for (const Node& child : llvm::ArrayRef(node.children).drop_back()) write(body, child);
      return value_of(body, node.children.back());
    default:
      return after_statement(body, node);
  }
}

Expression invocation_of(Body& body, const Node& node) {
  return node.kind == Kind::Call ? routine_value(body, node) : operation_value(body, node);
}

Expression value_of(Body& body, const Node& node, Form form, const Node* user) {
  Expression value = value_of(body, node);
  if (!needs_check(value.form, node.shape, form))
    return convert(std::move(value), node.shape, form, "");
  return convert(std::move(value), node.shape, form,
                 body.unit.site((user == nullptr ? node : *user).site));
}

std::vector<Expression> in_order(Body& body, std::size_t count,
                                 llvm::function_ref<Expression(std::size_t)> value) {
  std::vector<Expression> values(count);
  std::vector<Code> statements(count);
  std::size_t last_ordered = 0;
  for (std::size_t index = 0; index < count; ++index) {
    statements[index] = body.capture([&] { values[index] = value(index); });
    if (values[index].is_ordered || !statements[index].empty()) last_ordered = index;
  }
  for (std::size_t index = 0; index < count; ++index) {
    body.code.append(std::move(statements[index]));
    if (values[index].is_ordered && index < last_ordered) values[index] = body.spill(values[index]);
  }
  return values;
}

Expression through_variable(Body& body, const Node& node) {
  const Target target{Target::Use::Assign, form_of(node.shape), body.names.claim("result")};
  body.code.line(type_name(target.form), " ", target.variable, "{};");
  write(body, node, target);
  return {target.variable, target.form};
}

std::vector<Expression> boxed_values(Body& body, llvm::ArrayRef<Node> nodes) {
  return in_order(body, nodes.size(),
                  [&](std::size_t index) { return value_of(body, nodes[index], Form::Value); });
}

}  // namespace asmc::codegen
