#include "codegen/timing_info.h"

#include <algorithm>
#include <optional>
#include <string>

namespace asmc::codegen {
namespace {

std::string or_endless(const std::optional<std::int64_t>& time) {
  return time ? absl::StrCat(*time) : "rt::kUncut";
}

const char* spelled(bool truth) { return truth ? "true" : "false"; }

// The optimiser may have found that no reading is ever stored, and made a constant of the stamp.
bool can_move_back(const loops::Program& program, const loops::timing::Stamp& stamp) {
  const loops::Shape& values = program.storage[stamp.function].values;
  return loops::is_within(loops::Shape::integers({-loops::kSmallLimit / 2, loops::kSmallLimit / 2}),
                          values);
}

}  // namespace

Code write_timing_info(Unit& unit, const loops::timing::Timing& timing) {
  const auto is_rigid = [&](const auto& stamp) { return !can_move_back(unit.program, stamp); };
  const auto rigid = std::ranges::find_if(timing.stamps, is_rigid);
  const bool is_relative = timing.is_relative && rigid == timing.stamps.end();
  loops::timing::Obstacle obstacle = timing.obstacle.value_or(loops::timing::Obstacle());
  if (!timing.obstacle && !is_relative && !timing.horizon) {
    const sema::Function& function = unit.program.function(rigid->function);
    obstacle = {function.name + " keeps its initial value, and is taken for a time", function.span};
  }

  Code code;
  code.open("constexpr std::uint32_t kClocks[] =");
  for (const sema::FunctionId clock : timing.clocks) code.line(clock.index, ",");
  code.close(";");
  if (!timing.stamps.empty()) {
    code.open("constexpr rt::StampInfo kStamps[] =");
    for (const loops::timing::Stamp& stamp : timing.stamps) {
      code.line("{", stamp.function.index, ", ", spelled(stamp.is_single), ", {",
                stamp.argument ? unit.bits(*stamp.argument) : "", "}, ", stamp.unit, ", ",
                or_endless(stamp.cutoff), "},");
    }
    code.close(";");
  }
  code.line("constexpr rt::TimingInfo kTiming{kClocks, ", timing.tick, ", ", timing.period, ", ",
            timing.stamps.empty() ? "{}" : "kStamps", ", ", spelled(timing.keeps_gaps), ", ",
            spelled(is_relative), ", ", or_endless(timing.horizon), ", ", quoted(obstacle.text),
            ", ", unit.site(obstacle.span), "};");
  return code;
}

}  // namespace asmc::codegen
