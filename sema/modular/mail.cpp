#include "sema/modular/mail.h"

#include "sema/modular/plan.h"

namespace asmc::sema::modular {

void declare_mail(Model& model) {
  struct Row {
    const char* name;
    std::size_t arity;
  };
  static constexpr Row kRows[] = {
      {"services.module", 1},     {"services.taken", 2},   {"services.pending", 1},
      {"services.in_service", 2}, {"services.inbox", 1},   {"services.replies", 2},
      {"services.tickets", 1},    {"services.handles", 1}, {"services.work", 1},
      {"services.callbacks", 1},
  };
  for (const Row& row : kRows) {
    const FunctionId function = add_hidden_function(model, row.name, row.arity);
    model.functions[function].opaque = true;
    if (!model.services) model.services = function;
  }
}

}  // namespace asmc::sema::modular
