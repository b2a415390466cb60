#include <asmc/module_instance.h>

#include "runtime/embed/run.h"
#include "runtime/embed/standard_arithmetic.h"
#include "runtime/services/outside_request.h"
#include "runtime/values/texts.h"

namespace asmc {
namespace {

[[noreturn]] void refuse_call(const char* entry, Status status, std::uint64_t steps) {
  const std::string reason = status.failure ? rt::joined({":\n", status.message()})
                             : status.ended ? ": no agent can do anything more"
                                            : rt::joined({" in ", rt::digits_of(steps), " steps"});
  throw CallError(rt::joined({"'", entry, "' was not answered", reason}), std::move(status));
}

}  // namespace

Element Instance::fetch_module(rt::Entry rule, std::uint32_t family) {
  const rt::StandardArithmetic arithmetic;
  rt::Engine& engine = run_->engine;
  const auto require_no_failure = [](Status status) {
    const std::string message = status.message();
    if (status.failure) throw CallError(message, std::move(status));
  };
  // The init rule has the first step to itself.
  require_no_failure(run(engine.steps() == 0 ? 1 : 0));
  const Element instance{family, engine.machine().family_size(family)};
  require_no_failure(run_->status_of(engine.execute(rule)));
  return instance;
}

std::vector<Any> ModuleInstance::call_entry(const EntryInfo& entry,
                                            const std::vector<Any>& arguments) const {
  const rt::StandardArithmetic arithmetic;
  Instance::Run& run = *model_->run_;
  run.start_or_throw();
  std::vector<rt::Value> values = {model_->to_model(instance_)};
  for (const Any& argument : arguments) values.push_back(model_->to_model(argument));
  run.check_types(view_of(entry.parameters), {values.data() + 1, arguments.size()});

  rt::services::OutsideRequest request(run.engine);
  rt::Outcome outcome = request.send(entry.send, rt::items_of(values));
  std::uint64_t steps = 0;
  for (; outcome == rt::Outcome::Done && !request.is_answered() && steps < step_limit_; ++steps) {
    outcome = run.engine.run(1, rt::Until::Stable);
  }
  if (!request.is_answered()) {
    refuse_call(entry.name,
                run.status_of(outcome == rt::Outcome::Reached ? rt::Outcome::Ended : outcome),
                steps);
  }
  std::vector<Any> outputs;
  for (std::size_t index = 0; index < entry.outputs; ++index) {
    outputs.push_back(Any::from_value(request.output(index)));
  }
  return outputs;
}

}  // namespace asmc
