#include "codegen/routines.h"

#include <utility>

#include "absl/strings/str_join.h"
#include "codegen/body.h"
#include "lowering/ir/operations.h"

namespace asmc::codegen {
namespace {

std::string unboxed(Unit& unit, const std::string& boxed, loops::VariableId parameter) {
  const loops::Shape& shape = unit.program.variables[parameter].shape;
  return convert({boxed}, shape, form_of(shape), "").text;
}

void show_origin(Unit& unit, const loops::Routine& routine, Code& code) {
  const Span span = unit.program.sites[routine.site].span;
  if (!span.valid()) return;
  const Position position = unit.sources.locate(span);
  code.line("// ", comment_text(position.path.substr(position.path.rfind('/') + 1)), ":",
            position.line);
}

// A scan is the slow way out of a lookup. A view's refresh stays apart only in the loop IR.
bool is_never_inlined(const loops::Routine& routine) {
  if (!routine.stays_apart || routine.is_lookup) return false;
  bool refreshes = false;
  walk(routine.body, [&](const Node& node) { refreshes |= node.is(loops::op::kBeginRefresh); });
  return !refreshes;
}

/// What becomes of some routines if all that they call is inlined.
struct Flattening {
  static constexpr std::size_t kMostNodes = 400;

  void add(const loops::Program& program, loops::RoutineId id) {
    const loops::Routine& routine = program.routines[id];
    if (nodes > kMostNodes || routine.is_cold || is_never_inlined(routine)) return;
    has_lookup |= routine.is_lookup;
    walk(routine.body, [&](const Node& node) {
      ++nodes;
      if (node.kind == Kind::Call) add(program, node.routine);
    });
  }
  /// It is the invariants that bring their views up to date, in every step.
  bool pays() const { return has_lookup && nodes <= kMostNodes; }

  std::size_t nodes = 0;
  bool has_lookup = false;
};

// Gives the name of a lambda that tells whether they all hold, if the program has one.
std::string declare_invariants(Body& body) {
  if (body.program.invariants_in_step.empty()) return "";
  std::vector<std::string> tests;
  Flattening flattening;
  for (const loops::RoutineId id : body.program.invariants_in_step) {
    flattening.add(body.program, id);
    const bool has_site = body.program.routines[id].needs_call_site();
    tests.push_back(absl::StrCat(body.unit.name(id), has_site ? "(rt::kNoSite)" : "()"));
  }
  std::string name = body.names.claim("invariants");
  body.code.open("const auto ", name, " = [this]",
                 flattening.pays() ? "() __attribute__((flatten))" : "");
  body.code.open("try");
  body.code.line("return ", absl::StrJoin(tests, " && "), ";");
  body.code.reopen("catch (...)");
  body.code.line("rt::ignore_fault();");
  body.code.line("return false;");
  body.code.close();
  body.code.close(";");
  return name;
}

}  // namespace

Method write_routine(Unit& unit, loops::RoutineId id) {
  const loops::Routine& routine = unit.program.routines[id];
  Body body(unit, routine.body);
  std::vector<std::string> parameters;
  for (const loops::VariableId parameter : routine.parameters)
    parameters.push_back(body.declare(parameter));
  if (routine.needs_call_site()) parameters.emplace_back("rt::Site call_site");
  const Form form = form_of(routine.result);
  const std::string result = routine.gives_value ? type_name(form) : "void";
  const std::string signature =
      absl::StrCat(unit.name(id), "(", absl::StrJoin(parameters, ", "), ")");

  show_origin(unit, routine, body.code);
  body.code.open(routine.is_lookup ? "inline " : "", result, " Model::", signature,
                 routine.may_fail || routine.is_lookup ? " try" : "");
  if (routine.is_recursive) body.code.line("const rt::Recursion recursion(*this, call_site);");
  if (routine.yields_updates) body.code.line("const rt::Calling calling(updates, call_site);");
  write(body, routine.body,
        {routine.gives_value ? Target::Use::Return : Target::Use::Discard, form});
  if (routine.is_lookup) {
    body.code.reopen("catch (...)");
    body.code.line("rt::ignore_fault();");
    body.code.line("return ",
                   convert(unit.constant(sema::Undef{}), loops::Shape::undef(), form, "").text,
                   ";");
  } else if (routine.may_fail) {
    body.code.reopen("catch (...)");
    body.code.line("rt::rethrow_from_call(call_site);");
  }
  body.code.close();
  const char* attributes = routine.always_fails        ? "[[noreturn, gnu::cold]] "
                           : routine.is_cold           ? "[[gnu::cold]] "
                           : is_never_inlined(routine) ? "[[gnu::noinline]] "
                                                       : "";
  return {routine.is_lookup, absl::StrCat(attributes, result, " ", signature, ";"),
          std::move(body.code)};
}

Code write_move(Unit& unit) {
  const loops::Routine& step = unit.program.routines[unit.program.step];
  const bool has_services = unit.program.declarations.services.has_value();
  // Messages are delivered by the runtime, after every step.
  const bool runs_on = !has_services;
  Body body(unit, step.body);
  body.code.open("void Model::move(rt::Moves moves, std::uint64_t", runs_on ? " last_step)" : ")");
  body.code.open("for (rt::Move& move : moves)");
  if (has_services) body.code.line("if (rt::services::is_asleep(move)) continue;");
  body.code.line("begin_move(move);");
  for (std::size_t index = 0; index < step.parameters.size(); ++index) {
    const loops::VariableId parameter = step.parameters[index];
    if (!body.is_read(parameter)) continue;
    body.code.line(body.declare(parameter), " = ",
                   unboxed(unit, index == 0 ? "move.agent" : "move.program", parameter), ";");
  }
  for (const loops::FunctionId function : unit.program.storage.ids()) {
    if (unit.program.storage[function].is_copied_by_step)
      declare_copy(body, function, Writing::CopyAndField);
  }
  const std::string invariants = runs_on ? declare_invariants(body) : "";
  // Counting in memory would make each step wait for the store of the one before.
  if (runs_on) body.code.open("for (auto this_step = step;; step = ++this_step)");
  write(body, step.body);
  if (runs_on) {
    // A scenario may bring invariants of its own.
    const sema::Declarations& model = unit.program.declarations;
    const bool may_check = !model.invariants.empty() || !model.scenarios.empty();
    body.code.line("if (this_step >= last_step || !can_run_on", may_check ? "_checked(" : "(",
                   invariants, ")) break;");
    body.code.close();
  }
  body.code.line("end_move(move);");
  body.code.close();
  body.code.close();
  return std::move(body.code);
}

Code write_call(Unit& unit) {
  Code code;
  code.open("rt::Value Model::call(rt::Entry entry, [[maybe_unused]] rt::Items arguments)");
  code.open("switch (entry)");
  for (std::size_t index = 0; index < unit.program.entries.size(); ++index) {
    const loops::RoutineId id = unit.program.entries[index].routine;
    if (!id.valid()) continue;
    const loops::Routine& routine = unit.program.routines[id];
    std::vector<std::string> arguments;
    for (const loops::VariableId parameter : routine.parameters) {
      arguments.push_back(
          unboxed(unit, absl::StrCat("arguments[", arguments.size(), "]"), parameter));
    }
    if (routine.needs_call_site()) arguments.emplace_back("rt::kNoSite");
    const Expression call{absl::StrCat(unit.name(id), "(", absl::StrJoin(arguments, ", "), ")"),
                          form_of(routine.result)};
    code.line("case ", index, ": ",
              routine.gives_value ? "return " + convert(call, routine.result, Form::Value, "").text
                                  : call.text + "; break",
              ";");
  }
  code.line("default: break;");
  code.close();
  code.line("return {};");
  code.close();
  return code;
}

Code write_initialization(Unit& unit) {
  const loops::Program& program = unit.program;
  const Node nothing;
  Body body(unit, nothing);
  for (std::size_t index = 0; index < program.pool.size(); ++index) {
    write(body, program.pool[index],
          {Target::Use::Assign, Form::Value, absl::StrCat("pool[", index, "]")});
  }
  for (const loops::FunctionId id : program.storage.ids()) {
    if (const auto& preset = program.storage[id].preset) {
      body.code.line(
          unit.name(id), ".store(0, ",
          convert(unit.constant(*preset), loops::Shape::of(*preset), Form::Value, "").text, ");");
    }
  }
  return std::move(body.code);
}

}  // namespace asmc::codegen
