#include <asmc/clock.h>

#include <chrono>
#include <limits>

namespace asmc::rt {
namespace {

constexpr std::int64_t kMillisecond = 1'000'000;
constexpr std::int64_t kSecond = 1000 * kMillisecond;
constexpr std::int64_t kEndOfTime = std::numeric_limits<std::int64_t>::max();

std::int64_t steady_time() {
  return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

std::optional<std::int64_t> clock_unit(Source source) {
  switch (source) {
    case Source::ClockNanoseconds:
      return 1;
    case Source::ClockMilliseconds:
      return kMillisecond;
    case Source::ClockSeconds:
      return kSecond;
    case Source::ClockMinutes:
      return 60 * kSecond;
    case Source::ClockHours:
      return 3600 * kSecond;
    default:
      return std::nullopt;
  }
}

std::int64_t Clock::read(std::int64_t unit) {
  if (tick == 0) tick = unit;
  if (mode == Mode::Virtual && skips_zero && now == 0) now = tick;
  if (mode == Mode::Real && !was_read) {
    const std::int64_t time = steady_time();
    if (!origin) origin = time - now;
    if (__builtin_sub_overflow(time, *origin, &now)) now = kEndOfTime;
  }
  was_read = true;
  return now / unit;
}

void Clock::set(std::int64_t count, std::int64_t unit) {
  if (tick == 0) tick = unit;
  if (__builtin_mul_overflow(count, unit, &now)) now = kEndOfTime;
  was_read = true;
}

void Clock::next_state() {
  if (was_read && mode == Mode::Virtual && __builtin_add_overflow(now, tick, &now)) {
    now = kEndOfTime;
  }
  was_read = false;
}

}  // namespace asmc::rt
