#include "tools/verify/monitor/timekeeper.h"

#include <asmc/timing_info.h>

#include <algorithm>
#include <numeric>
#include <optional>

#include "tools/verify/time/stamps.h"

namespace asmc::rt::monitor {
namespace {

// A trace has the time only where its run has read it, so times are kept true while they are few.
constexpr std::size_t kMostStatesWithTrueTimes = 256;

/// In ticks: so long a wait leads to all that a longer one does. None if there is no such wait.
std::optional<std::int64_t> longest_wait(const TimingInfo& timing, std::int64_t tick) {
  if (*timing.obstacle != '\0' || timing.horizon == kUncut) return std::nullopt;
  std::int64_t reach = 0;
  for (const StampInfo& stamp : timing.stamps) {
    reach = std::max(reach, (stamp.cutoff + 1) * stamp.unit);
  }
  // A deadline has to come before it can age, and ticks meet all their places within a period.
  return (timing.horizon + 2 * reach) / tick + timing.period / std::gcd(timing.period, tick) + 1;
}

}  // namespace

Timekeeper::Timekeeper(Monitor& monitor, const ModelInfo& model, bool is_absolute)
    : monitor_(monitor), model_(model) {
  Settings& settings = monitor.settings();
  if (model.timing == nullptr || model.timing->tick == 0) return;
  if (settings.tick == 0) settings.tick = model.timing->tick;
  settings.clock = Clock::Mode::Manual;
  may_shift_ = !is_absolute && !settings.keeps_runs &&
               std::ranges::none_of(model.timing->stamps, [&](const StampInfo& stamp) {
                 return settings.observed[stamp.function];
               });
}

bool Timekeeper::admits(const LoggedStep& step) {
  if (time_in(step, model_) == nullptr) return true;
  may_shift_ = false;
  return !has_shifted_;
}

void Timekeeper::merge_states() {
  if (!may_shift_ || !monitor_.has_made_up_time()) return;
  if (!has_shifted_ && monitor_.states().size() <= kMostStatesWithTrueTimes) return;
  has_shifted_ = true;
  const auto most_ticks = longest_wait(*model_.timing, monitor_.settings().tick);
  monitor_.rewrite_states([&](Engine& engine, PossibleState& state) {
    verify::Stamps stamps(engine, /*is_absolute=*/false);
    state.clock.now = stamps.normalize(state.clock.now);
    state.unread_ticks = std::min(state.unread_ticks, most_ticks.value_or(state.unread_ticks));
    return stamps.changes();
  });
}

}  // namespace asmc::rt::monitor
