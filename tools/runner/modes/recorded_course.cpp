#include "tools/runner/modes/recorded_course.h"

#include <string_view>
#include <utility>

#include "tools/runner/formats/policy_names.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/status.h"

namespace asmc::rt {
namespace {

bool mentions_course(const InputFile& file) {
  constexpr std::string_view kChoices = R"("choices")";
  constexpr std::string_view kScheduler = R"("scheduler")";
  for (TextStream stream(file, nullptr); stream.read_more();) {
    const std::string_view text = stream.text();
    if (text.find(kChoices) != text.npos || text.find(kScheduler) != text.npos) return true;
    if (text.size() > kScheduler.size()) stream.skip(text.size() - kScheduler.size());
  }
  return false;
}

}  // namespace

std::unique_ptr<RecordedCourse> RecordedCourse::of(const InputFile& file, const ModelInfo& model,
                                                   Console* console) try {
  if (!file.can_be_reread() || !mentions_course(file)) return nullptr;
  return std::make_unique<RecordedCourse>(file, model, console);
} catch (const UsageError&) {
  return nullptr;  // It is no trace, or one whose fault the run reports.
}

RecordedCourse::RecordedCourse(const InputFile& file, const ModelInfo& model, Console* console)
    : file_(file), trace_(TextStream(file, nullptr), model, nullptr), console_(console) {}

std::optional<Policy> RecordedCourse::scheduler(std::optional<Policy> given) {
  const TracedStep* first = trace_.from(0);
  if (first == nullptr || !first->scheduler) return given;
  records_all_choices_ = true;
  if (!given || given == first->scheduler) return first->scheduler;
  warn(*first, "the run departs from this trace, which was recorded with --scheduler " +
                   std::string(policy_name(*first->scheduler)));
  return given;
}

void RecordedCourse::on_step(Engine& engine) {
  if (console_ == nullptr) return;
  const std::uint64_t number = engine.machine().step;
  trace_.forget_before(number);
  const TracedStep* step = trace_.find(number);
  if (step == nullptr || (step->choices.empty() && !records_all_choices_)) return;
  const std::size_t made = engine.choices().size();
  if (made == step->choices.size()) return;
  warn(*step, "step " + std::to_string(number) + " departs from this trace: it makes " +
                  counted(made, "choice") + ", and the trace has " + grouped(step->choices.size()));
}

// Once, since all that follows a departure may well differ.
void RecordedCourse::warn(const TracedStep& step, const std::string& text) {
  if (Console* console = std::exchange(console_, nullptr)) {
    console->tell(place_in(file_, step.line) + "warning: " + text + "\n");
  }
}

}  // namespace asmc::rt
