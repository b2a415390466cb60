#include "tools/verify/time/clocks.h"

#include <asmc/clock.h>

#include <algorithm>

namespace asmc::rt::verify {

Clocks::Clocks(const ModelInfo& model, const InputBounds& bounds, const ClockOptions& options)
    : model_(&model), is_driven_(model.functions.size()) {
  if (model.timing == nullptr) return;
  const auto has_bound = [&](std::uint32_t clock) {
    return clock < bounds.by_function.size() && !bounds[clock].empty();
  };
  if (std::ranges::any_of(model.timing->clocks, has_bound)) {
    if (options.never_goes_back) floors_.resize(model.functions.size());
    return;
  }
  for (const std::uint32_t clock : model.timing->clocks) is_driven_[clock] = true;
  if (model.timing->tick != 0) tick_ = options.tick != 0 ? options.tick : model.timing->tick;
}

Value Clocks::reading(std::uint32_t function, std::int64_t time) const {
  const std::int64_t count = time / clock_unit(model_->functions[function].source).value_or(1);
  if (model_->dialect == Dialect::CoreAsm) return Word::number(static_cast<double>(count));
  return Value::integer(count);
}

const Value& Clocks::raised(std::uint32_t function, const Value& value) const {
  if (!has_floors() || floors_[function].is_undef() || value.is_undef()) return value;
  return std::max(value, floors_[function], Ascending());
}

std::vector<Value> Clocks::floors_after(const std::vector<Binding>& inputs) const {
  std::vector<Value> floors = floors_;
  for (const Binding& input : inputs) {
    const bool is_clock = std::ranges::count(model_->timing->clocks, input.function) > 0;
    if (is_clock && !input.value.is_undef()) floors[input.function] = input.value;
  }
  return floors;
}

}  // namespace asmc::rt::verify
