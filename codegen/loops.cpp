// Loops, the jumps out of them, and the collections that they build.

#include <algorithm>
#include <utility>

#include "codegen/body.h"
#include "codegen/element_runs.h"
#include "lowering/ir/operations.h"

namespace asmc::codegen {
namespace {

bool is_parallel(const Node& loop) {
  return loop.kind == Kind::Count && plan_of<loops::CountPlan>(loop).parallel;
}

void open_for_each(Body& body, const Node& node) {
  if (node.children[0].is(loops::op::kOrRange)) return open_narrowed_loop(body, node);
  if (run_length(body, node) != 0) return open_run(body, node);
  Expression members = value_of(body, node.children[0], Form::Value);
  if (node.children[0].kind != Kind::Variable && node.children[0].kind != Kind::Pooled)
    members = body.spill(members, "members");
  const loops::Shape& shape = body.program.variables[node.variable].shape;
  if (form_of(shape) == Form::Value || !body.is_read(node.variable)) {
    body.code.open("for (", body.declare(node.variable, Form::Value), " : rt::items(", members.text,
                   "))");
    return;
  }
  const std::string item = body.names.claim("item");
  body.code.open("for (const rt::Value& ", item, " : rt::items(", members.text, "))");
  body.code.line(body.declare(node.variable), " = ",
                 convert({item}, shape, form_of(shape), "").text, ";");
}

void open_count(Body& body, const Node& node) {
  Expression limit = value_of(body, node.children[0], Form::Int);
  const Node& source = node.children[0];
  const bool is_constant = source.kind == Kind::Constant;
  if (!is_constant && (source.kind != Kind::Variable || limit.is_ordered))
    limit = body.spill(limit, "limit");
  body.code.line("check_iterations(",
                 is_constant ? limit.text : "static_cast<std::uint64_t>(" + limit.text + ")", ", ",
                 body.unit.site(node.site), ");");
  const std::string declaration = body.declare(node.variable, Form::Int);
  const std::string index = body.variable(node.variable).text;
  if (is_parallel(node)) {
    body.code.open("rt::share_rounds(workers, ", limit.text,
                   ", [=, this](std::int64_t first, std::int64_t end)");
  }
  body.code.open("for (", declaration, is_parallel(node) ? " = first; " : " = 0; ", index, " < ",
                 is_parallel(node) ? "end" : limit.text, "; ++", index, ")");
}

void open_repeat(Body& body, const Node& node) {
  const std::string rounds = body.names.claim("rounds");
  body.code.open("for (std::uint64_t ", rounds, " = 0;; check_iterations(++", rounds, ", ",
                 body.unit.site(node.site), "))");
}

void write_loop(Body& body, const Node& node, loops::VariableId break_target) {
  body.show_source(node);
  if (node.kind == Kind::ForEach) open_for_each(body, node);
  if (node.kind == Kind::Count) open_count(body, node);
  if (node.kind == Kind::Repeat) open_repeat(body, node);
  const loops::VariableId outer = std::exchange(body.break_target, break_target);
  write(body, node.children.back());
  body.break_target = outer;
  body.code.close();
  if (is_parallel(node)) body.code.close(");");
}

// Writes the Lets that a node begins with, and gives what they surround.
const Node& after_bindings(Body& body, const Node& node) {
  if (node.kind != Kind::Let || !body.program.is_fixed(node.variable)) return node;
  write_binding(body, node);
  return after_bindings(body, node.children[1]);
}

// The arguments of a builder that the loop fills.
std::string first_capacity(Body& body, const Node& loop) {
  if (const std::size_t rounds = run_length(body, loop); rounds != 0) {
    const std::size_t inner = std::max<std::size_t>(run_length(body, loop.children[1]), 1);
    return absl::StrCat("(rt::first_capacity(", rounds * inner, "))");
  }
  if (!loop.is_loop() ||
      (loop.children[0].kind != Kind::Variable && loop.children[0].kind != Kind::Constant &&
       loop.children[0].kind != Kind::Pooled))
    return "";
  const bool is_count = loop.kind == Kind::Count;
  const Expression source = value_of(body, loop.children[0], is_count ? Form::Int : Form::Value);
  return absl::StrCat("(rt::first_capacity(",
                      is_count ? source.text : "rt::size_of(" + source.text + ")", "))");
}

const char* collection_kind(const sema::Operation* maker) {
  if (maker == &loops::op::kMakeSet) return "Set";
  if (maker == &loops::op::kMakeBag) return "Bag";
  return maker == &loops::op::kMakeMap ? "Map" : "List";
}

Expression build_collection(Body& body, const Node& node) {
  body.declare(node.variable);
  const std::string builder = body.variable(node.variable).text;
  const Node& loop = after_bindings(body, node.children[0]);
  body.code.line("rt::Builder ", builder, first_capacity(body, loop), ";");
  write(body, loop);
  return {absl::StrCat(builder,
                       plan_of<loops::CollectPlan>(node).ordered ? ".finish_ordered" : ".finish",
                       "(rt::Kind::", collection_kind(node.operation), ")"),
          Form::Value, true};
}

}  // namespace

void write_loop(Body& body, const Node& node) { write_loop(body, node, {}); }

void write_escape(Body& body, const Node& node) {
  Label& label = body.labels[node.variable] = {body.names.claim("done")};
  write_labelled(body, label, [&] {
    const Node& inner = after_bindings(body, node.children[0]);
    if (inner.is_loop()) {
      write_loop(body, inner, node.variable);
    } else {
      write(body, inner);
    }
  });
}

void write_leave(Body& body, const Node& node) {
  if (node.variable == body.break_target) {
    body.code.line("break;");
    return;
  }
  Label& label = body.labels.at(node.variable);
  label.is_used = true;
  body.code.line("goto ", label.name, ";");
}

Expression collect_value(Body& body, const Node& node) {
  if (!plan_of<loops::CollectPlan>(node).reusable) return build_collection(body, node);
  const std::string& kept = body.unit.holder(node);
  body.code.open("if (", kept, ".is_stale(*this))");
  const Expression collection = build_collection(body, node);
  body.code.line(kept, " = {repetition, ", collection.text, "};");
  body.code.close();
  return {kept + ".value"};
}

const Node* reduced_operand(const Node& operation) {
  const auto found = std::ranges::find_if(operation.children, [](const Node& operand) {
    return operand.kind == Kind::Collect &&
           plan_of<loops::CollectPlan>(operand).reduction != loops::Reduction::None;
  });
  return found == operation.children.end() ? nullptr : &*found;
}

Expression reduced_value(Body& body, const Node& operation, const Node& collect) {
  using enum loops::Reduction;
  struct Reducer {
    const char* type;
    const char* finish;
    Form form;
  };
  constexpr Reducer kReducers[] = {{},
                                   {"Size", "finish", Form::Int},
                                   {"Size", "is_empty", Form::Bool},
                                   {"Contains", "finish", Form::Bool},
                                   {"Least", "finish", Form::Value},
                                   {"Greatest", "finish", Form::Value},
                                   {"Sum", "finish_integers", Form::Int},
                                   {"Sum", "finish_reals", Form::Real},
                                   {"Sum", "finish_numbers", Form::Value}};
  const loops::Reduction reduction = plan_of<loops::CollectPlan>(collect).reduction;
  const Reducer& reducer = kReducers[static_cast<std::size_t>(reduction)];
  std::string arguments;
  if (reduction == Contains) {
    const Node& wanted = operation.children[&collect == operation.children.data() ? 1 : 0];
    arguments = value_of(body, wanted, Form::Value).text;
  } else if (reduction >= IntSum) {
    arguments = absl::StrCat("rt::Kind::", collection_kind(collect.operation), ", ",
                             reduction == IntSum ? "false" : "true");
  }
  body.declare(collect.variable);
  const std::string name = body.variable(collect.variable).text;
  body.code.line("rt::reduce::", reducer.type, " ", name, "{", arguments, "};");
  write(body, collect.children[0]);
  const bool may_fail = reduction == IntSum || reduction == RealSum;
  return {absl::StrCat(name, ".", reducer.finish, "(",
                       may_fail ? body.unit.site(operation.site) : "", ")"),
          reducer.form, true};
}

}  // namespace asmc::codegen
