#include "tools/runner/formats/trace.h"

#include <algorithm>
#include <utility>

#include "tools/runner/status.h"

namespace asmc::rt {

Trace::Trace(TextStream stream, const ModelInfo& model, Console* console)
    : file_(stream.file()), model_(model), reader_(std::move(stream), model, console) {
  // What is no trace at all is refused before the run begins.
  if (file_.can_be_reread() && from(0) == nullptr && console != nullptr) {
    console->tell(file_.name() + ": warning: this trace has no step\n");
  }
}

const TracedStep* Trace::from(std::uint64_t number) {
  while ((!latest_ || *latest_ < number || is_held_whole_) && read_step()) {
  }
  const auto found = steps_.lower_bound(number);
  return found != steps_.end() ? &found->second : nullptr;
}

const TracedStep* Trace::find(std::uint64_t number) {
  const TracedStep* step = from(number);
  return step != nullptr && step->number == number ? step : nullptr;
}

bool Trace::read_step() {
  std::optional<TracedStep> step = reader_.next();
  if (!step) return false;
  const std::uint64_t number = step->number;
  const auto refuse = [&](const std::string& what) {
    throw UsageError(place_in(file_, step->line) + "step " + std::to_string(number) + what);
  };
  if (const auto same = steps_.find(number); same != steps_.end()) {
    refuse(" is also on line " + std::to_string(same->second.line));
  }
  if (latest_ && number <= *latest_ && !is_held_whole_) {
    refuse(" comes too late, after step " + std::to_string(*latest_));
  }
  // Only after a gap can a step still be missing.
  if (number > latest_.value_or(0) + 1 && file_.can_be_reread()) {
    is_held_whole_ = !survey().is_ascending;
  }
  latest_ = std::max(latest_.value_or(0), number);
  if (number >= first_kept_) steps_.emplace(number, std::move(*step));
  return true;
}

void Trace::forget_before(std::uint64_t number) {
  if (number < first_kept_) {
    reader_ = TraceReader(TextStream(file_, nullptr), model_, nullptr);
    steps_.clear();
    latest_.reset();
    is_held_whole_ = false;
  }
  if (is_held_whole_) return;
  first_kept_ = number;
  steps_.erase(steps_.begin(), steps_.lower_bound(number));
}

bool Trace::may_share_after(std::uint64_t number) {
  const auto is_shared = [](const FunctionInfo& function) { return function.role == Role::Shared; };
  if (std::ranges::none_of(model_.functions, is_shared)) return false;
  return file_.can_be_reread() ? survey().last_sharing_step > number : from(number + 1) != nullptr;
}

const Trace::Survey& Trace::survey() {
  if (survey_) return *survey_;
  Survey survey;
  TraceReader reader(TextStream(file_, nullptr), model_, nullptr);
  std::optional<std::uint64_t> previous;
  while (const std::optional<TracedStep> step = reader.next()) {
    if (std::exchange(previous, step->number) >= step->number) survey.is_ascending = false;
    if (!step->shared.empty()) {
      survey.last_sharing_step = std::max(survey.last_sharing_step, step->number);
    }
  }
  return survey_.emplace(survey);
}

}  // namespace asmc::rt
