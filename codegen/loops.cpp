// Loops, the jumps out of them, and the collections that they build.

#include <algorithm>
#include <utility>

#include "codegen/body.h"
#include "codegen/element_runs.h"
#include "lowering/analysis/rounds.h"
#include "lowering/ir/operations.h"

namespace asmc::codegen {
namespace {

bool is_parallel(const Node& loop) {
  return loop.kind == Kind::Count && plan_of<loops::CountPlan>(loop).parallel;
}

void write_out(Body& body, const Node& collection, const std::string& items) {
  if (collection.kind == Kind::Let) {
    write_binding(body, collection);
    write_out(body, collection.children[1], items);
  } else if (collection.kind == Kind::If) {
    body.code.open("if (", value_of(body, collection.children[0], Form::Bool, &collection).text,
                   ")");
    write_out(body, collection.children[1], items);
    body.code.reopen("else");
    write_out(body, collection.children[2], items);
    body.code.close();
  } else {
    const std::vector<Expression> words = in_order(
        body, collection.children.size(),
        [&](std::size_t index) { return value_of(body, collection.children[index], Form::Word); });
    body.code.line(items, collection.is(loops::op::kMakeSet) ? ".make_set(" : ".make_list(",
                   comma_separated(words), ");");
  }
}

void open_written_out(Body& body, const Node& loop) {
  const std::string items = body.names.claim("items");
  body.code.line("rt::FewItems<", plan_of<loops::ForEachPlan>(loop).written_out, "> ", items, ";");
  write_out(body, loop.children[0], items);
  const std::string item = body.names.claim("item");
  const loops::Shape& shape = body.program.variables[loop.variable].shape;
  body.code.open("for (const rt::Word ", item, " : ", items, ")");
  body.code.line(body.declare(loop.variable), " = ",
                 convert({item, Form::Word}, shape, form_of(shape), "").text, ";");
}

void open_for_each(Body& body, const Node& node) {
  if (plan_of<loops::ForEachPlan>(node).written_out != 0) return open_written_out(body, node);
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

/// The rounds of a Count as C++.
struct Extent {
  std::string first;
  std::string end;
};

Extent narrowed(Extent all, const Node& loop) {
  const auto [first, end] = plan_of<loops::CountPlan>(loop).rounds;
  if (first != loops::Rounds().first) {
    all.first = is_parallel(loop) ? absl::StrCat("rt::int_max(", all.first, ", ", first, "L)")
                                  : absl::StrCat(first);
  }
  if (end != loops::Rounds().end) {
    all.end = is_parallel(loop) || loop.children[0].kind != Kind::Constant
                  ? absl::StrCat("rt::int_min(", all.end, ", ", end, "L)")
                  : absl::StrCat(end, "L");
  }
  return all;
}

Node with_second_branch(const Node& node, const Node& conditional) {
  if (&node == &conditional) return node.children[2];
  Node copy = node;
  for (std::size_t index = 0; index != node.children.size(); ++index)
    copy.children[index] = with_second_branch(node.children[index], conditional);
  return copy;
}

// Writes the ordinary rounds, and leaves the loop open for the one apart.
void open_split_count(Body& body, const Node& loop, const std::string& declaration,
                      const Extent& extent, const loops::RoundApart& apart) {
  const std::string index = body.variable(loop.variable).text;
  std::string round = value_of(body, *apart.round, Form::Int).text;
  for (const Node* condition : apart.conditions) {
    round = absl::StrCat("(", value_of(body, *condition, Form::Bool).text, " ? ", round, " : -1L)");
  }
  const std::string stretch = body.names.claim("stretch");
  body.code.open("for (", declaration, " = ", extent.first, ";; ++", index, ")");
  body.code.line("const std::int64_t ", stretch, " = rt::end_of_stretch(", index, ", ", round, ", ",
                 extent.end, ");");
  body.code.open("for (; ", index, " < ", stretch, "; ++", index, ")");
  write(body, with_second_branch(loop.children[1], *apart.conditional));
  body.code.close();
  body.code.line("if (", index, " >= ", extent.end, ") break;");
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
  const Extent extent =
      narrowed(is_parallel(node) ? Extent{"first", "end"} : Extent{"0", limit.text}, node);
  if (plan_of<loops::CountPlan>(node).has_round_apart) {
    if (const auto apart = loops::round_apart(node, body.program))
      return open_split_count(body, node, declaration, extent, *apart);
  }
  body.code.open("for (", declaration, " = ", extent.first, "; ", index, " < ", extent.end, "; ++",
                 index, ")");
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
  if (const std::uint32_t room = plan_of<loops::CollectPlan>(node).room; room != 0) {
    body.code.line("rt::FewItems<", room, "> ", builder, ";");
    write(body, loop);
    return {builder};
  }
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
