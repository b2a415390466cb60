// Updates, and the constructs that apply, isolate or drop update sets.

#include <array>
#include <utility>

#include "absl/strings/str_join.h"
#include "codegen/body.h"

namespace asmc::codegen {
namespace {

using loops::CommitPlan;
using loops::Route;
using loops::SeqPlan;
using loops::UpdatePlan;

Route route_of(const Node& update) { return plan_of<UpdatePlan>(update).route; }

// A function without arguments has one register; any other has one for each update on a path.
std::pair<loops::FunctionId, std::uint32_t> holder_key(const Node& update) {
  const bool has_own_register = route_of(update) == Route::Register && !update.arguments().empty();
  return {update.function, has_own_register ? plan_of<UpdatePlan>(update).earlier_updates : 0};
}

void find_unlogged_updates(
    const Node& node, std::map<std::pair<loops::FunctionId, std::uint32_t>, const Node*>& found) {
  if (node.kind == Kind::Update && route_of(node) != Route::Log)
    found.try_emplace(holder_key(node), &node);
  for (const Node& child : node.children) {
    if (child.kind != Kind::Commit) find_unlogged_updates(child, found);
  }
}

const char* undo_of(const Node& update, const Node& commit) {
  constexpr std::array kUndos{"First", "Isolated", "IfWatched"};
  const loops::Record record = plan_of<UpdatePlan>(update).record;
  if (record == loops::Record::Made) return "Made";
  if (record == loops::Record::Journaled) return "Journaled";
  return kUndos.at(static_cast<std::size_t>(plan_of<CommitPlan>(commit).undo));
}

// Declares where the Commit's updates wait, and gives the statements that write them.
Code declare_holders(Body& body, Pending& pending) {
  std::map<std::pair<loops::FunctionId, std::uint32_t>, const Node*> updates;
  find_unlogged_updates(*pending.commit, updates);
  Code writes;
  for (const auto& [key, update] : updates) {
    const std::string& function = body.unit.name(update->function);
    const bool is_shadow = route_of(*update) == Route::Shadow;
    const std::string& holder = pending.holders[key] =
        is_shadow ? body.unit.shadow(*pending.commit, update->function)
                  : body.names.claim("next_" + function);
    if (is_shadow) {
      body.code.line(holder, ".reset();");
    } else if (route_of(*update) == Route::Change) {
      body.code.line("rt::Change ", holder, ";");
    } else if (route_of(*update) == Route::Batch) {
      body.code.line("rt::Batch ", holder, "(", body.unit.batch_buffer(update->function), ");");
    } else {
      body.code.line("rt::Register ", holder, "(", function, ");");
    }
    if (const auto held = body.held.find(update->function); held != body.held.end()) {
      writes.line(held->second, ".commit(", holder, ");");
      continue;
    }
    if (const auto mirror = body.mirrors.find(update->function); mirror != body.mirrors.end())
      writes.line("if (", holder, ".is_set) ", mirror->second, " = ", holder, ".cell;");
    writes.line(holder, ".commit<rt::Undo::", undo_of(*update, *pending.commit), ">(updates, ",
                function, is_shadow ? ", " + body.unit.site(update->site) : "", ");");
  }
  return writes;
}

void write_held_update(Body& body, const Node& node, const std::string& slot,
                       const std::string& cell) {
  const std::string& function = body.unit.name(node.function);
  const std::string& holder = body.pending->holders.at(holder_key(node));
  if (route_of(node) == Route::Shadow) {
    body.code.line(holder, ".set(", slot, ", ", cell, ");");
    return;
  }
  const std::string site = body.unit.site(node.site);
  if (route_of(node) == Route::Change) {
    constexpr std::array kChanges{"None",   "Add",     "Remove",   "None",
                                  "Append", "Prepend", "DropFirst"};
    body.code.line(holder, ".set(rt::Change::", kChanges.at(static_cast<std::size_t>(node.update)),
                   ", ", slot, ", ", cell, ", ", site, ");");
    return;
  }
  if (node.arguments().empty() && plan_of<UpdatePlan>(node).earlier_updates != 0) {
    body.code.line(holder, ".merge(updates, ", function, ", ", cell, ", ", site, ");");
    return;
  }
  body.code.line(holder, ".set(", node.arguments().empty() ? "" : slot + ", ", cell, ", ", site,
                 ");");
  for (std::uint32_t earlier = holder_key(node).second; earlier-- != 0;) {
    body.code.line(body.pending->holders.at({node.function, earlier}), ".check(updates, ", function,
                   ", ", holder, ");");
  }
}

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

void write_holding_seq(Body& body, const Node& node) {
  const SeqPlan& plan = plan_of<SeqPlan>(node);
  for (const loops::FunctionId function : plan.isolated) {
    const std::string& name = body.unit.name(function);
    const std::string& held = body.held[function] = body.names.claim("held_" + name);
    body.code.line("rt::Held ", held, "(", name, ");");
  }
  write_sequence_body(body, [&] { write(body, node.children[0]); });
  for (const loops::FunctionId function : plan.isolated) {
    body.code.line(body.held.extract(function).mapped(), ".yield(updates, ",
                   body.unit.name(function), ");");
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

void write_update(Body& body, const Node& node) {
  body.show_source(node);
  const bool is_logged = route_of(node) == Route::Log;
  std::vector<Expression> parts = in_order(body, node.children.size(), [&](std::size_t index) {
    if (index != 0) return key_of(body, node, index - 1);
    return is_logged || route_of(node) == Route::Change
               ? value_of(body, node.children[0], Form::Value)
               : cell_of(body, node.function, node.children[0]);
  });
  const std::string slot = slot_of(body, node, {parts.begin() + 1, parts.end()});
  if (!is_logged) {
    write_held_update(body, node, slot, parts[0].text);
    return;
  }
  constexpr std::array kCalls{"assign(", "yield(rt::UpdateKind::Add, ",
                              "yield(rt::UpdateKind::Remove, ", "yield(rt::UpdateKind::Weak, "};
  body.code.line("updates.", kCalls.at(static_cast<std::size_t>(node.update)),
                 body.unit.name(node.function), ", ", slot, ", ", parts[0].text, ", ",
                 body.unit.site(node.site), ");");
}

void write_commit(Body& body, const Node& node) {
  const CommitPlan& plan = plan_of<CommitPlan>(node);
  const bool is_observed = node.variable.valid();
  const bool may_leave = plan.uses_log && plan.tolerant;
  body.code.open();
  const std::string scope = is_observed ? open_scope(body) : "";
  const std::string mark = plan.uses_log ? take_mark(body) : "";
  Pending pending{&node};
  Code writes = declare_holders(body, pending);
  const Pending* outer = std::exchange(body.pending, &pending);
  write(body, node.children[0]);
  body.pending = outer;
  const std::string applied =
      may_leave ? body.spill({"updates.try_apply(" + mark + ")"}, "consistent").text : "";
  if (plan.uses_log && !may_leave)
    body.code.line(plan.undo == loops::Undo::IfWatched ? "updates.apply_last(" : "updates.apply(",
                   mark, ");");
  body.code.append(std::move(writes));
  if (is_observed) {
    const Expression variable = body.variable(node.variable);
    const Expression activity{absl::StrCat("static_cast<std::int64_t>(updates.keep(", scope, "))"),
                              Form::Int};
    body.code.line(variable.text, " = ", convert(activity, {}, variable.form, "").text, ";");
  }
  if (may_leave) body.code.line("if (!", applied, ") ", leave_sequence(body));
  body.code.close();
}

void write_seq(Body& body, const Node& node) {
  const SeqPlan& plan = plan_of<SeqPlan>(node);
  if (plan.writes == loops::SeqWrites::Held) return write_holding_seq(body, node);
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
