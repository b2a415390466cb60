// Conditionals: as `?:`, as `if` and `else if`, or as a `switch`.

#include <optional>
#include <set>
#include <utility>

#include "codegen/body.h"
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
    body.code.open(label.empty() ? "default:" : "case " + distance(label) + ":");
    write(body, *branch, target);
    if (target.use != Target::Use::Return) body.code.line("break;");
    body.code.close();
  }
  body.code.close();
  body.break_target = outer_break;
  return true;
}

void write_branches(Body& body, const Node& node, const Target& target) {
  write(body, node.children[1], target);
  const Node& otherwise = node.children[2];
  if (otherwise.kind != Kind::If) {
    Code rest = body.capture([&] { write(body, otherwise, target); });
    if (!rest.empty()) body.code.reopen("else");
    body.code.append(std::move(rest));
    body.code.close();
    return;
  }
  Deferred guard = defer(body, otherwise.children[0], Form::Bool, &otherwise);
  if (guard.statements.empty()) {
    body.code.reopen("else if (", guard.value.text, ")");
    write_branches(body, otherwise, target);
    return;
  }
  body.code.reopen("else");
  body.code.append(std::move(guard.statements));
  body.code.open("if (", guard.value.text, ")");
  write_branches(body, otherwise, target);
  body.code.close();
}

Expression two_valued_connective(Body& body, const Node& node) {
  Expression left = value_of(body, node.children[0], Form::Bool);
  Deferred right = defer(body, node.children[1], Form::Bool);
  if (node.operation == &loops::op::kKleeneImplies)
    left = {"!" + left.operand(), Form::Bool, left.is_ordered, true};
  const bool is_and = node.operation == &loops::op::kKleeneAnd;
  if (right.statements.empty()) {
    return {absl::StrCat(left.operand(), is_and ? " && " : " || ", right.value.operand()),
            Form::Bool, left.is_ordered || right.value.is_ordered, true};
  }
  const std::string result = body.names.claim("holds");
  body.code.line("bool ", result, " = ", left.text, ";");
  body.code.open("if (", is_and ? "" : "!", result, ")");
  assign(body, result, std::move(right));
  body.code.close();
  return {result, Form::Bool};
}

}  // namespace

void write_if(Body& body, const Node& node, const Target& target) {
  body.show_source(node);
  if (write_switch(body, node, target)) return;
  Expression guard = value_of(body, node.children[0], Form::Bool, &node);
  if (node.children[1].is_skip() && target.use == Target::Use::Discard) {
    body.code.open("if (!", guard.operand(), ")");
    write(body, node.children[2]);
    body.code.close();
    return;
  }
  body.code.open("if (", guard.text, ")");
  write_branches(body, node, target);
}

Expression if_value(Body& body, const Node& node) {
  const Form form = form_of(node.shape);
  const Expression guard = value_of(body, node.children[0], Form::Bool, &node);
  Deferred yes = defer(body, node.children[1], form);
  Deferred no = defer(body, node.children[2], form);
  // Compilers limit how deep an expression may be.
  constexpr std::size_t kLongestExpression = 400;
  if (yes.statements.empty() && no.statements.empty() &&
      no.value.text.size() < kLongestExpression) {
    return {absl::StrCat(guard.operand(), " ? ", yes.value.operand(), " : ", no.value.operand()),
            form, guard.is_ordered || yes.value.is_ordered || no.value.is_ordered, true};
  }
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
                 std::string(node.operation->function()), "(", first.text, ", ", second.text,
                 form == Form::Word ? "" : ", " + body.unit.site(node.site), ");");
  body.code.close();
  return {result, form};
}

}  // namespace asmc::codegen
