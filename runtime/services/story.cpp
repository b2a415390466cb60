#include <asmc/failure.h>
#include <asmc/format.h>
#include <asmc/library/story.h>

namespace asmc::rt {

void tell_choice(Machine& machine, const Value& variable, const Value& value, Site site) {
  machine.updates.outbox.narrator()->on_choice(variable, value, site);
}

Value quote(Machine& machine, const Value& value) {
  return make_string(brief(value, machine.info()));
}

}  // namespace asmc::rt
