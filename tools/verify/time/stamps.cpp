#include "tools/verify/time/stamps.h"

#include <asmc/format.h>

#include <algorithm>
#include <utility>

#include "tools/verify/dictionary.h"
#include "tools/verify/enumerator.h"

namespace asmc::rt::verify {
namespace {

// What lies before the horizon keeps its number, and so must be too old to matter from here on.
std::int64_t base_of(const TimingInfo& timing) {
  if (timing.is_relative) return 0;
  if (timing.horizon == kUncut) return kUncut;
  std::int64_t reach = 0;
  for (const StampInfo& stamp : timing.stamps) {
    reach = std::max(reach, (stamp.cutoff + 1) * stamp.unit);
  }
  return timing.horizon + (reach + timing.period - 1) / timing.period * timing.period;
}

}  // namespace

Stamps::Stamps(Engine& engine, bool is_absolute)
    : engine_(engine),
      timing_(*engine.model().timing),
      base_(is_absolute ? kUncut : base_of(timing_)) {}

void Stamps::hold(const StampInfo& stamp, Binding location, std::int64_t now) {
  if (location.value.kind() != Kind::Integer && location.value.kind() != Kind::Real) return;
  if (!location.value.word().is_small()) {
    throw Refusal(kNoSite,
                  location_text(engine_.model(), stamp.function, items_of(location.arguments)) +
                      " holds a time that is too far from the present",
                  "give the clock a --bound");
  }
  const std::int64_t count = location.value.integer();
  if (!timing_.is_relative && count < timing_.horizon / stamp.unit) return;
  held_.push_back({&stamp, std::move(location), now / stamp.unit - count});
}

void Stamps::collect(const StampInfo& stamp, std::int64_t now) {
  const Storage& storage = engine_.machine().storage(stamp.function);
  if (!stamp.is_single) {
    for (Binding& location : contents_of(storage)) hold(stamp, std::move(location), now);
    return;
  }
  Binding location{stamp.function, std::vector<Value>(storage.layout().arity, stamp.argument)};
  const Items arguments = items_of(location.arguments);
  location.value = storage.load(storage.find(arguments));
  // An initial value lies before the horizon, if there is one.
  if (location.value.is_unset() && timing_.is_relative) {
    const std::optional<Value> first = engine_.peek(stamp.function, arguments);
    if (!first) {
      throw Refusal(kNoSite,
                    location_text(engine_.model(), stamp.function, arguments) +
                        " holds a time, and its initial value is chosen or fails",
                    "set it in the first step, or give the clock a --bound");
    }
    location.value = *first;
  }
  if (!location.value.is_unset()) hold(stamp, std::move(location), now);
}

// The present counts as a stamp. No deadline is further ahead of it than the cutoff.
void Stamps::narrow_gaps() {
  std::ranges::sort(held_, {}, &Held::age);
  std::int64_t previous = 0;
  std::int64_t removed = 0;
  for (Held& stamp : held_) {
    if (stamp.age <= 0) continue;
    const std::int64_t gap = stamp.age - std::exchange(previous, stamp.age);
    removed += std::max<std::int64_t>(gap - stamp.info->cutoff - 1, 0);
    stamp.age -= removed;
  }
}

std::int64_t Stamps::normalize(std::int64_t now) {
  changes_.clear();
  if (base_ == kUncut) return now;
  held_.clear();
  for (const StampInfo& stamp : timing_.stamps) collect(stamp, now);
  // With gaps, all have a cutoff or none has.
  if (timing_.keeps_gaps && !held_.empty() && held_.front().info->cutoff != kUncut) narrow_gaps();
  now = moved(now);
  for (Held& stamp : held_) {
    const Value count = reading(stamp, now);
    if (std::exchange(stamp.location.value, count) != count) {
      changes_.push_back(std::move(stamp.location));
    }
  }
  return now;
}

std::int64_t Stamps::moved(std::int64_t now) const {
  return base_ == kUncut || now < base_ ? now : base_ + now % timing_.period;
}

Value Stamps::reading(const Held& stamp, std::int64_t moved_time) const {
  const bool is_cut = !timing_.keeps_gaps && stamp.info->cutoff != kUncut;
  const std::int64_t age = is_cut ? std::min(stamp.age, stamp.info->cutoff + 1) : stamp.age;
  return Value::integer(moved_time / stamp.info->unit - age);
}

Value Stamps::aged(const StampInfo& stamp, Items arguments, const Value& value, std::int64_t now) {
  held_.clear();
  if (base_ != kUncut)
    hold(stamp, {stamp.function, {arguments.begin(), arguments.end()}, value}, now);
  return held_.empty() ? value : reading(held_.front(), moved(now));
}

}  // namespace asmc::rt::verify
