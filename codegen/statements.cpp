// Nodes as C++ statements.

#include <algorithm>
#include <utility>

#include "codegen/body.h"
#include "codegen/spelling.h"
#include "lowering/ir/operations.h"

namespace asmc::codegen {
namespace {

void write_let(Body& body, const Node& node, const Target& target) {
  if (body.program.variables[node.variable].mutability != loops::Mutability::Dynamic) {
    body.show_source(node);
    write_binding(body, node);
    write(body, node.children[1], target);
    return;
  }
  const Expression variable = body.variable(node.variable);
  const Expression value = value_of(body, node.children[0], variable.form);
  body.code.open_scope();
  body.code.line("const rt::Rebind<", type_name(variable.form), "> ", body.names.claim("binding"),
                 "(", variable.text, ", ", value.text, ");");
  write(body, node.children[1], target);
  body.code.close_scope();
}

void write_profile(Body& body, const Node& node, const Target& target) {
  body.code.open_scope();
  body.code.line("const rt::Profiled ", body.names.claim("profiled"), "(*this, ", node.index, ");");
  write(body, node.children[0], target);
  body.code.close_scope();
}

void write_fail(Body& body, const Node& node) {
  const std::vector<Expression> values = boxed_values(body, node.children);
  body.code.line("rt::fail(", body.unit.site(node.site), ", ",
                 quoted(std::get<std::string>(node.constant)),
                 values.empty() ? "" : ", " + as_items(values), ");");
}

void write_assignment(Body& body, const Node& node) {
  const Expression variable = body.variable(node.variable);
  write(body, node.children[0], {Target::Use::Assign, variable.form, variable.text});
}

void write_gather(Body& body, const Node& node) {
  const Expression item = value_of(body, node.children[0], Form::Value);
  body.code.line(body.variable(node.variable).text, ".push(", item.text, ");");
}

bool write_invocation(Body& body, const Node& node) {
  const bool gives_value = node.kind == Kind::Call
                               ? body.program.routines[node.routine].gives_value
                               : node.operation->yield() != sema::Yield::Nothing;
  if (gives_value && !body.program.always_fails(node)) return false;
  body.show_source(node);
  const Expression call = invocation_of(body, node);
  body.code.line(call.text, ";");
  return true;
}

// Writes a node that has no value of its own. False if the node is not one.
bool write_rule(Body& body, const Node& node) {
  switch (node.kind) {
    case Kind::Call:
    case Kind::Operate:
      return write_invocation(body, node);
    case Kind::Gather:
      write_gather(body, node);
      break;
    case Kind::Assign:
      write_assignment(body, node);
      break;
    case Kind::Fail:
      write_fail(body, node);
      break;
    case Kind::ForEach:
    case Kind::Count:
    case Kind::Repeat:
      write_loop(body, node);
      break;
    case Kind::Escape:
      write_escape(body, node);
      break;
    case Kind::Leave:
      write_leave(body, node);
      break;
    case Kind::Update:
      write_update(body, node);
      break;
    case Kind::Seq:
      write_seq(body, node);
      break;
    case Kind::Commit:
      write_commit(body, node);
      break;
    case Kind::Local:
      write_local(body, node);
      break;
    case Kind::Try:
      write_try(body, node);
      break;
    default:
      return node.is_skip();
  }
  return true;
}

bool is_fixed_arithmetic(const Body& body, const Node& term) {
  if (term.kind == Kind::Variable)
    return body.program.is_fixed(term.variable) && body.variable(term.variable).form != Form::Value;
  return term.kind == Kind::Constant ||
         (term.kind == Kind::Operate && spelling_of(*term.operation).is_operator &&
          std::ranges::all_of(term.children, [&](const Node& operand) {
            return is_fixed_arithmetic(body, operand);
          }));
}

// Such a value is the same wherever it is read, and costs no more there.
bool needs_no_name(const Body& body, const Node& let, const Expression& value) {
  constexpr std::size_t kLongest = 24;
  if (!body.program.is_fixed(let.variable) || value.is_ordered) return false;
  return let.children[0].kind == Kind::Pooled ||
         (body.is_read_once(let.variable) && value.text.size() <= kLongest &&
          is_fixed_arithmetic(body, let.children[0]));
}

}  // namespace

void write(Body& body, const Node& node, const Target& target) {
  if (write_rule(body, node)) {
    if (!body.program.always_fails(node))
      deliver(body, {.kind = Kind::Constant, .shape = {}}, target);
    return;
  }
  switch (node.kind) {
    case Kind::If:
      return write_if(body, node, target);
    case Kind::Let:
      return write_let(body, node, target);
    case Kind::Profile:
      return write_profile(body, node, target);
    case Kind::Par:
      for (const Node& child : llvm::ArrayRef(node.children).drop_back()) write(body, child);
      return write(body, node.children.back(), target);
    default:
      return deliver(body, node, target);
  }
}

void deliver(Body& body, const Node& node, const Target& target) {
  if (target.use != Target::Use::Discard) {
    const Expression value = value_of(body, node, target.form);
    body.code.line(target.use == Target::Use::Return ? "return " : target.variable + " = ",
                   value.text, ";");
  } else if (node.kind != Kind::Constant) {
    const Expression value = value_of(body, node);
    const bool is_call = node.kind == Kind::Remember || node.kind == Kind::Call;
    body.code.line(is_call ? value.text : "static_cast<void>(" + value.text + ")", ";");
  }
}

void write_binding(Body& body, const Node& let) {
  const Form form = form_of(body.program.variables[let.variable].shape);
  const Node& term = let.children[0];
  if (term.is(loops::op::kUnassigned)) return body.code.line(body.declare(let.variable), "{};");
  if (term.kind == Kind::If && !suits_an_expression(body, term) && body.is_read(let.variable)) {
    body.declare(let.variable);
    const Target target{Target::Use::Assign, form, body.variable(let.variable).text};
    body.code.line(type_name(form), " ", target.variable, "{};");
    return write(body, term, target);
  }
  Expression value = value_of(body, term, form);
  const bool is_on_stack =
      term.kind == Kind::Collect && plan_of<loops::CollectPlan>(term).room != 0;
  if (is_on_stack || needs_no_name(body, let, value))
    return body.substitute(let.variable, std::move(value));
  // A reference to a variable that may change would change with it.
  const bool may_change = value.is_ordered && (value.is_compound || value.text.back() != ')');
  if (form == Form::Value && plan_of<loops::LetPlan>(let).borrowed) {
    value.text = "rt::Borrowed(" + value.text + ").value";
  } else if (form == Form::Value && may_change) {
    value.text = "rt::Value(" + value.text + ")";
  }
  body.code.line(body.declare(let.variable), " = ", value.text, ";");
}

void write_labelled(Body& body, Label& label, llvm::function_ref<void()> write_block) {
  Code block = body.capture(write_block);
  if (!label.is_used) {
    body.code.append(std::move(block));
    return;
  }
  body.code.open();
  body.code.append(std::move(block));
  body.code.close();
  body.code.line(label.name, ":;");
}

}  // namespace asmc::codegen
