// Conditionals: as `?:`, as `if` and `else if`, or as a `switch`.

#include <optional>
#include <set>
#include <utility>

#include "codegen/body.h"
#include "codegen/spelling.h"
#include "lowering/ir/operations.h"

namespace asmc::codegen {
namespace {

constexpr std::size_t kFewestCases = 3;

/// A value, with the statements that must run before it.
struct Deferred {
  Code statements;
  Expression value;
};

Deferred defer(Body& body, const Node& node, Form form, const Node* user = nullptr) {
  Deferred deferred;
  deferred.statements = body.capture([&] { deferred.value = value_of(body, node, form, user); });
  return deferred;
}

void assign(Body& body, const std::string& variable, Deferred deferred) {
  body.code.append(std::move(deferred.statements));
  body.code.line(variable, " = ", deferred.value.text, ";");
}

// The variable that a conditional compares with a constant word, if that is its guard.
const Node* subject_of(const Node& node) {
  if (node.kind != Kind::If) return nullptr;
  const Node& guard = node.children[0];
  if (!guard.is(loops::op::kIntEqual) && !guard.is(loops::op::kWordEqual)) return nullptr;
  const Node& label = guard.children[1];
  const bool is_case = guard.children[0].kind == Kind::Variable && label.kind == Kind::Constant &&
                       label.shape.constant().has_value();
  return is_case ? guard.children.data() : nullptr;
}

bool write_switch(Body& body, const Node& node, const Target& target) {
  const Node* subject = subject_of(node);
  if (subject == nullptr) return false;
  std::vector<std::pair<std::string, const Node*>> cases;
  std::set<std::string> labels;
  const Node* rest = &node;
  for (; subject_of(*rest) != nullptr && subject_of(*rest)->variable == subject->variable;
       rest = &rest->children[2]) {
    const Node& guard = rest->children[0];
    const std::string label = body.unit.bits(guard.children[1].constant);
    // An integer that is not small could have the bits of any word.
    const bool is_alike =
        guard.operation == node.children[0].operation || subject->shape.is_immediate();
    if (!is_alike || !labels.insert(label).second) break;
    cases.emplace_back(label, &rest->children[1]);
  }
  if (cases.size() < kFewestCases) return false;
  const bool is_word = node.children[0].is(loops::op::kWordEqual);
  const Expression value = value_of(body, *subject, is_word ? Form::Word : Form::Int);
  cases.emplace_back("", rest);
  const loops::VariableId outer_break = std::exchange(body.break_target, {});
  // Small case values allow a jump table.
  const std::string first = cases.front().first;
  const auto distance = [&](const std::string& bits) {
    return is_word ? absl::StrCat("rt::distance(", first, ", ", bits, ")") : bits;
  };
  body.code.open("switch (", distance(is_word ? value.text + ".bits" : value.text), ")");
  for (const auto& [label, branch] : cases) {
    if (label.empty() && branch->is_skip() && target.use == Target::Use::Discard) break;
    body.code.open(label.empty() ? "default:" : "case " + distance(label) + ":");
    write(body, *branch, target);
    if (target.use != Target::Use::Return) body.code.line("break;");
    body.code.close();
  }
  body.code.close();
  body.break_target = outer_break;
  return true;
}

Code written(Body& body, const Node& node, const Target& target) {
  return body.capture([&] { write(body, node, target); });
}

// Goes on from an open `if` block, whose statements have been written.
void write_else(Body& body, const Node& otherwise, const Target& target) {
  if (otherwise.kind != Kind::If) {
    Code rest = written(body, otherwise, target);
    if (!rest.empty()) body.code.reopen("else");
    body.code.append(std::move(rest));
    body.code.close();
    return;
  }
  Deferred guard = defer(body, otherwise.children[0], Form::Bool, &otherwise);
  const bool is_nested = !guard.statements.empty();
  if (is_nested) {
    body.code.reopen("else");
    body.code.append(std::move(guard.statements));
    body.code.open("if (", guard.value.text, ")");
  } else {
    body.code.reopen("else if (", guard.value.text, ")");
  }
  write(body, otherwise.children[1], target);
  write_else(body, otherwise.children[2], target);
  if (is_nested) body.code.close();
}

// A branch that returns or fails needs no `else` after it. A failure or a plain value goes
// first, out of the way.
void write_returning(Body& body, const Node& node, const Expression& guard, const Target& target) {
  const Kind first = node.children[1].kind;
  const bool is_swapped =
      body.program.always_fails(node.children[2]) ||
      (node.children[2].children.empty() && (first == Kind::Let || first == Kind::If));
  body.code.when((is_swapped ? negated(guard) : guard).text,
                 written(body, node.children[is_swapped ? 2 : 1], target));
  write(body, node.children[is_swapped ? 1 : 2], target);
}

Expression connect(Body& body, const Expression& left, bool is_and, const Node& right_node) {
  Deferred right = defer(body, right_node, Form::Bool);
  if (right.statements.empty()) return infix(left, is_and ? "&&" : "||", right.value, Form::Bool);
  Expression result{.text = left.is_scratch ? left.text : body.names.claim("holds"),
                    .form = Form::Bool,
                    .is_scratch = true};
  if (!left.is_scratch) body.code.line("bool ", result.text, " = ", left.text, ";");
  body.code.open("if (", is_and ? "" : "!", result.text, ")");
  assign(body, result.text, std::move(right));
  body.code.close();
  return result;
}

Expression two_valued_connective(Body& body, const Node& node) {
  const Expression left = value_of(body, node.children[0], Form::Bool);
  return connect(body, node.operation == &loops::op::kKleeneImplies ? negated(left) : left,
                 node.operation == &loops::op::kKleeneAnd, node.children[1]);
}

// A conditional truth that is constant in one branch is an `&&` or an `||`.
std::optional<Expression> as_connective(Body& body, const Node& node) {
  const bool is_first = node.children[1].kind == Kind::Constant;
  const Node& fixed = node.children[is_first ? 1 : 2];
  const Node& other = node.children[is_first ? 2 : 1];
  const bool* truth = fixed.kind == Kind::Constant ? std::get_if<bool>(&fixed.constant) : nullptr;
  if (truth == nullptr || form_of(other.shape) != Form::Bool ||
      (other.kind == Kind::If && !suits_an_expression(body, other))) {
    return std::nullopt;
  }
  Expression guard = value_of(body, node.children[0], Form::Bool, &node);
  if (is_first != *truth) guard = negated(guard);
  if (other.kind == Kind::Constant && other.constant != fixed.constant) return guard;
  return connect(body, guard, !*truth, other);
}

}  // namespace

bool suits_an_expression(const Body& body, const Node& node, int depth) {
  switch (node.kind) {
    case Kind::If:
      return depth > 0 && suits_an_expression(body, node.children[1], depth - 1) &&
             suits_an_expression(body, node.children[2], depth - 1);
    case Kind::Par:
      return node.is_skip();
    case Kind::Let:
    case Kind::Collect:
    case Kind::Trial:
    case Kind::Profile:
      return false;
    default:
      return !body.program.always_fails(node);
  }
}

void write_if(Body& body, const Node& node, const Target& target) {
  body.show_source(node);
  if (write_switch(body, node, target)) return;
  if (target.use == Target::Use::Assign && suits_an_expression(body, node))
    return deliver(body, node, target);
  const Expression guard = value_of(body, node.children[0], Form::Bool, &node);
  const Node& yes = node.children[1];
  const Node& no = node.children[2];
  if (target.use == Target::Use::Return) return write_returning(body, node, guard, target);
  if (target.use == Target::Use::Discard && (yes.is_skip() || no.is_skip())) {
    body.code.when((no.is_skip() ? guard : negated(guard)).text,
                   written(body, no.is_skip() ? yes : no, target));
    return;
  }
  body.code.open("if (", guard.text, ")");
  write(body, yes, target);
  write_else(body, no, target);
}

Expression if_value(Body& body, const Node& node) {
  if (auto connective = as_connective(body, node)) return std::move(*connective);
  if (!suits_an_expression(body, node)) return through_variable(body, node);
  const Form form = form_of(node.shape);
  const Expression guard = value_of(body, node.children[0], Form::Bool, &node);
  Deferred yes = defer(body, node.children[1], form);
  Deferred no = defer(body, node.children[2], form);
  if (yes.statements.empty() && no.statements.empty())
    return conditional(guard, yes.value, no.value);
  const std::string result = body.names.claim("result");
  body.code.line(type_name(form), " ", result, "{};");
  body.code.open("if (", guard.text, ")");
  assign(body, result, std::move(yes));
  body.code.reopen("else");
  assign(body, result, std::move(no));
  body.code.close();
  return {result, form};
}

Expression short_circuit_value(Body& body, const Node& node) {
  const Node& left = node.children[0];
  const Node& right = node.children[1];
  const bool asks_inputs = plan_of<loops::ShortCircuitPlan>(node).asks_inputs;
  if (!asks_inputs && fits(left.shape, Form::Bool) && fits(right.shape, Form::Bool)) {
    return two_valued_connective(body, node);
  }
  const bool is_or = node.operation == &loops::op::kKleeneOr;
  const auto is_truth = [](const Node& operand) {
    return operand.shape.is_only(loops::kinds::kBool | loops::kinds::kUndef);
  };
  const bool is_implies = node.operation == &loops::op::kKleeneImplies;
  const Form form = is_truth(left) && is_truth(right) && !is_implies ? Form::Word : Form::Value;
  const Expression first = body.spill(value_of(body, left, form), "left");
  const std::string result = body.names.claim("holds");
  body.code.line(type_name(form), " ", result, " = ",
                 is_or || is_implies ? "rt::kTrue;" : "rt::kFalse;");
  body.code.open("if (", convert(first, {}, Form::Word, "").text,
                 is_or ? " != rt::kTrue" : " != rt::kFalse",
                 asks_inputs ? " || positional_inputs)" : ")");
  const Expression second = value_of(body, right, form);
  body.code.line(result, form == Form::Word ? " = rt::truth::" : " = rt::",
                 spelling_of(*node.operation).text, "(", first.text, ", ", second.text,
                 form == Form::Word ? "" : ", " + body.unit.site(node.site), ");");
  body.code.close();
  return {result, form};
}

}  // namespace asmc::codegen
