#include "sema/modular/mail.h"

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

void declare_mail(Model& model, FamilyId agents) {
  // The types only tell which arguments to store densely.
  const TypeId agent =
      model.types.add({.name = "Agent", .kind = TypeKind::Element, .families = {agents}});
  const TypeId number = model.types.add({.name = "Ticket", .kind = TypeKind::Integer});
  const std::pair<const char*, std::vector<TypeId>> rows[] = {
      {"module", {agent}},
      {"taken", {agent}},
      {"replies", {agent, number}},
      {"mailbox", {agent}},
  };
  for (const auto& [name, parameters] : rows) {
    const FunctionId function = add_hidden_function(model, std::string("services.") + name, 0);
    model.functions[function].parameters = parameters;
    model.functions[function].opaque = true;
    if (!model.services) model.services = function;
  }
}

// It is not Hidden, because assigning an output counts as an update.
FunctionId add_output_function(Model& model, std::string name, Span span) {
  return model.functions.add(
      {.name = std::move(name),
       .span = span,
       .shown = false,
       .opaque = true,
       .parameters = model.functions[mail_function(model, MailFunction::Taken)].parameters});
}

}  // namespace asmc::sema::modular
