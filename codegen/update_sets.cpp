// The constructs that apply, isolate or drop update sets.

#include <utility>

#include "absl/strings/str_join.h"
#include "codegen/body.h"

namespace asmc::codegen {
namespace {

using loops::CommitPlan;
using loops::SeqPlan;

std::string take_mark(Body& body) { return body.spill({"updates.mark()"}, "mark").text; }
std::string open_scope(Body& body) { return body.spill({"updates.open()"}, "scope").text; }

std::string leave_sequence(Body& body) {
  body.sequence_end->is_used = true;
  return absl::StrCat("goto ", body.sequence_end->name, ";");
}

void write_sequence_body(Body& body, llvm::function_ref<void()> write_parts) {
  Label end{body.names.claim("end")};
  Label* outer = std::exchange(body.sequence_end, &end);
  write_labelled(body, end, write_parts);
  body.sequence_end = outer;
}

void write_copying_seq(Body& body, const Node& node) {
  const std::vector<loops::FunctionId>& fields = plan_of<SeqPlan>(node).isolated;
  for (const loops::FunctionId field : fields) declare_copy(body, field, Writing::CopyAlone);
  write_sequence_body(body, [&] { write(body, node.children[0]); });
  for (const loops::FunctionId field : fields) {
    body.code.line(body.copies.extract(field).mapped().name, ".yield(updates, ",
                   body.unit.name(field), ");");
  }
}

// The runtime has a pair of functions for each question: one of a location, one of a function.
std::string ask_about(Body& body, const Node& node, const char* question, const std::string& mark) {
  const std::string& function = body.unit.name(node.function);
  if (node.arguments().empty())
    return absl::StrCat("updates.log.", question, "_function(", mark, ".log, ", function, ")");
  return absl::StrCat("updates.log.", question, "_location(", mark, ".log, ", function, ", ",
                      function, ".find(", as_items(boxed_values(body, node.arguments())), "))");
}

}  // namespace

void write_commit(Body& body, const Node& node) {
  const CommitPlan& plan = plan_of<CommitPlan>(node);
  const bool is_observed = node.variable.valid();
  const bool may_leave = plan.uses_log && node.is_tolerant();
  body.code.open_scope();
  const std::string scope = is_observed ? open_scope(body) : "";
  const std::string mark = plan.uses_log ? body.name_in_commit("mark") : "";
  if (plan.uses_log) body.code.line("const auto ", mark, " = updates.mark();");
  Waiting waiting = declare_waiting_places(body, node);
  const Waiting* outer = std::exchange(body.waiting, &waiting);
  write(body, node.children[0]);
  body.waiting = outer;
  body.code.append(std::move(waiting.checks));
  const std::string applied =
      may_leave ? body.spill({"updates.try_apply(" + mark + ")"}, "consistent").text : "";
  if (plan.uses_log && !may_leave)
    body.code.line(plan.is_last ? "updates.apply_last(" : "updates.apply(", mark, ");");
  body.code.append(std::move(waiting.writes));
  if (is_observed) {
    const Expression variable = body.variable(node.variable);
    const Expression activity{absl::StrCat("static_cast<std::int64_t>(updates.keep(", scope, "))"),
                              Form::Int};
    body.code.line(variable.text, " = ", convert(activity, {}, variable.form, "").text, ";");
  }
  if (may_leave) body.code.line("if (!", applied, ") ", leave_sequence(body));
  body.code.close_scope();
}

void write_seq(Body& body, const Node& node) {
  const SeqPlan& plan = plan_of<SeqPlan>(node);
  if (plan.writes == loops::SeqWrites::Copied) return write_copying_seq(body, node);
  const std::string scope = is_in_place_seq(node) ? "" : open_scope(body);
  write_sequence_body(body, [&] { write(body, node.children[0]); });
  if (is_in_place_seq(node)) return;
  const auto address = [&](std::string* out, loops::FunctionId function) {
    absl::StrAppend(out, "&", body.unit.name(function));
  };
  const std::string some = absl::StrJoin(plan.isolated, ", ", address);
  body.code.line("updates.isolate(", scope, some.empty() ? "" : ", rt::functions({" + some + "})",
                 ");");
}

Expression trial_value(Body& body, const Node& node) {
  const Target target{Target::Use::Assign, form_of(node.shape), body.names.claim("result")};
  body.code.line(type_name(target.form), " ", target.variable, "{};");
  const std::string scope = open_scope(body);
  write_sequence_body(body, [&] {
    write(body, node.children[0]);
    write(body, node.children[1], target);
  });
  body.code.line("updates.discard(", scope, ");");
  return {target.variable, target.form};
}

void write_local(Body& body, const Node& node) {
  const std::string mark = take_mark(body);
  write(body, node.children[0]);
  const std::string drop = ask_about(body, node, "drop", mark);
  body.code.line(drop, ";");
}

void write_try(Body& body, const Node& node) {
  const std::string mark = take_mark(body);
  write(body, node.children[0]);
  std::vector<std::string> tests;
  for (const Node& caught : llvm::ArrayRef(node.children).drop_front(2)) {
    tests.push_back(ask_about(body, caught, "clashes_on", mark));
  }
  body.code.open("if (", tests.empty() ? "false" : absl::StrJoin(tests, " || "), ")");
  body.code.line("updates.drop(", mark, ");");
  write(body, node.children[1]);
  body.code.close();
}

}  // namespace asmc::codegen
