// Requests and accepts. An entry is known by its name, which several modules may offer.
//
// Where they agree on the type of a parameter, a request checks its argument. Where they do not,
// the body of each accept checks what it reads.
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/typing/checker.h"

namespace asmc::sema::coreasm::typing {
namespace {

using Offers = std::vector<Signature*>;

Offers entries_named(Checker& checker, const ast::Name& name, std::size_t arguments,
                     const ast::ModuleTerm* within = nullptr) {
  Offers offers;
  const auto [first, last] = checker.entries_by_name.equal_range(name.text);
  for (const auto& [text, entry] : llvm::make_range(first, last)) {
    const auto is_own = [wanted = entry](const ast::Entry& own) { return &own == wanted; };
    if (entry->parameters.size() < arguments) continue;
    if (within == nullptr || llvm::any_of(within->entries, is_own))
      offers.push_back(&checker.entries.at(entry));
  }
  return offers;
}

TypeRef erased_type(Checker& checker, const Parameter& parameter) {
  return parameter.due ? checker.table.erase(parameter.due->type) : checker.table.any();
}

void send(Checker& checker, const Offers& offers, std::size_t index, const ast::Term& argument) {
  TypeRefs types;
  for (const Signature* offer : offers)
    types.push_back(erased_type(checker, offer->parameters[index]));
  const std::optional<Due>& due = offers.front()->parameters[index].due;
  if (llvm::count(types, types.front()) == std::ssize(types)) {
    if (due) require(checker, argument, erased(checker, *due));
    return;
  }
  const Inferred value = checker.known(argument);
  if (fits_none(checker.table, value.stated, types)) {
    complain_if_misfit(checker, argument, erased(checker, *due));
  }
  for (Signature* offer : offers) {
    checker.widen(offer->parameters[index].inflow,
                  {checker.table.any(), checker.table.erase(value.proved)});
  }
}

Inferred output_of(Checker& checker, const Offers& offers, std::size_t index) {
  if (offers.empty()) return checker.unknown();
  Inferred joined = checker.nothing();
  for (Signature* offer : offers) {
    if (index >= offer->outputs.size()) continue;
    Parameter& output = offer->outputs[index];
    const Inferred assigned = checker.read(output.inflow);
    joined = checker.join(joined, output.due
                                      ? checker.join(surely(erased_type(checker, output)), assigned)
                                      : assigned);
  }
  joined = derive([&](TypeRef type) { return checker.table.erase(type); }, joined);
  if (checker.context.options.host_modules) joined.proved = checker.table.any();
  return joined;
}

void bind_input(Checker& checker, const Offers& offers, std::size_t index, Parameter& own) {
  TypeTable& table = checker.table;
  Inferred arrives = offers.empty() ? checker.unknown() : checker.nothing();
  for (Signature* offer : offers) {
    Parameter& parameter = offer->parameters[index];
    const TypeRef type = parameter.due ? parameter.due->type : table.any();
    arrives = checker.join(arrives, {type, table.join(erased_type(checker, parameter),
                                                      checker.read(parameter.inflow).proved)});
  }
  if (own.due) {
    if (table.fit(table.erase(arrives.stated), table.erase(own.due->type)) == Fit::No) {
      report_found(checker, own.syntax->name.span, describe_value(arrives.stated), *own.due,
                   "the entry's");
    }
    return bind_parameter(checker, own, arrives.proved, false);
  }
  Local& local = checker.bind(own.syntax->name, arrives);
  local.parameter = &own;
  if (offers.size() != 1) return;
  local.place.due = offers.front()->parameters[index].due;
  local.checks_reads = table.fit(arrives.proved, table.erase(arrives.stated)) != Fit::Yes;
  local.value.proved = arrives.stated;
}

void bind_outputs(Checker& checker, const Offers& offers) {
  std::map<std::string_view, std::vector<Parameter*>> by_name;
  for (Signature* offer : offers) {
    for (Parameter& output : offer->outputs) by_name[output.syntax->name.text].push_back(&output);
  }
  for (const auto& [name, outputs] : by_name) {
    Parameter& first = *outputs.front();
    const bool agree = llvm::all_of(outputs, [&](const Parameter* output) {
      return first.due && erased_type(checker, *output) == erased_type(checker, first);
    });
    Local& local =
        checker.bind(first.syntax->name, agree ? surely(first.due->type) : checker.unknown());
    local.is_by_name = true;
    if (agree) {
      local.place.due = first.due;
    } else if (outputs.size() == 1) {
      local.place.sink = &first.inflow;
    } else {
      for (Parameter* output : outputs) checker.widen(output->inflow, checker.unknown());
    }
  }
}

}  // namespace

void check_request(Checker& checker, const ast::Request& request, const ast::Terms& into) {
  infer(checker, *request.module);
  infer_all(checker, request.arguments);
  const Offers offers = entries_named(checker, request.entry, request.arguments.size());
  for (std::size_t index = 0; !offers.empty() && index < request.arguments.size(); ++index) {
    send(checker, offers, index, *request.arguments[index]);
  }
  for (std::size_t index = 0; index < into.size(); ++index) {
    deliver(checker, infer_place(checker, *into[index]), *into[index],
            output_of(checker, offers, index));
  }
}

void check(Checker& checker, const ast::AcceptRule& rule) {
  const Offers offers = entries_named(checker, rule.entry, rule.parameters.size(), checker.module);
  const LocalScope scope(checker);
  const Conditional conditional(checker);
  const std::size_t depth = checker.routines.size();
  llvm::append_range(checker.routines, offers);
  Signature& own = inner_signature(checker, rule, rule.entry.text, rule.parameters);
  checker.routines.push_back(&own);
  for (std::size_t index = 0; index < own.parameters.size(); ++index) {
    bind_input(checker, offers, index, own.parameters[index]);
  }
  check_guard(checker, rule.guard);
  bind_outputs(checker, offers);
  check(checker, *rule.body);
  checker.routines.resize(depth);
}

Inferred infer(Checker& checker, const ast::ModuleTerm& term) {
  const LocalScope scope(checker);
  const Conditional conditional(checker);
  const ast::ModuleTerm* outer = std::exchange(checker.module, &term);
  hide_result(checker);
  check(checker, *term.body);
  checker.module = outer;
  return instance_type(checker);
}

Inferred instance_type(Checker& checker) {
  return surely(
      checker.table.make({.kind = Kind::Element, .symbol = checker.context.kernel.agents}));
}

}  // namespace asmc::sema::coreasm::typing
