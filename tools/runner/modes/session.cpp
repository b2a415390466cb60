#include "tools/runner/modes/session.h"

#include <asmc/collections.h>
#include <asmc/fault.h>
#include <asmc/format.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/engine/stack_floor.h"
#include "support/decoding.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/inputs/assumptions.h"
#include "tools/runner/inputs/random_inputs.h"
#include "tools/runner/messages/model_files.h"
#include "tools/runner/messages/undef_terms.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

constexpr std::chrono::milliseconds kSliceTime{1};
/// Bounds the wait for Ctrl-C when quick steps give way to slow ones.
constexpr std::uint64_t kLongestSlice = 1U << 14U;

constexpr std::uint64_t kMostThreads = 256;

void warn_of_temporal_assumptions(const Program& program) {
  const ModelInfo& model = *program.model.info;
  for (const Assumption& assumption : assumptions_of(model)) {
    if (assumption.holds != kNone) continue;
    program.console.warn(position_of(assumption.site, model),
                         "random inputs cannot keep to an assumption with temporal operators");
  }
}

}  // namespace

Setting::Setting(const Program& program, const RunOptions& options, Passes passes)
    : program(program), options(options), seed(options.seed ? *options.seed : random_seed()) {
  limit_memory(options.max_memory);
  if (options.draws_inputs()) {
    bounds = input_bounds(options.bounds, *program.model.info, kEndless);
    warn_of_temporal_assumptions(program);
  } else if (!options.bounds.empty()) {
    throw UsageError("--bound is for random inputs, and not for those of a file");
  } else if (!options.inputs.empty()) {
    InputFile& file = input_file.emplace(options.inputs);
    if ((passes == Passes::Many && !file.can_be_reread()) || file.is_at(options.trace)) file.hold();
  }
  if (options.resume.empty()) return;
  resumed = decode_saved_run(read_file(options.resume), options.resume, *program.model.info);
  seed = resumed->seed;
}

Session::Session(const Setting& setting, Voice voice)
    : setting_(setting),
      console_(voice == Voice::Aloud ? &setting.program.console : nullptr),
      engine_(setting.program.model),
      inputs_(open_inputs()),
      scheduler_(setting.options.scheduler) {
  const RunOptions& options = setting.options;
  engine_.set_host(this);
  engine_.seed(setting.seed);
  engine_.machine().limits = options.limits;
  engine_.machine().limits.stack_floor = stack_floor();
  if (options.threads.value_or(1) > 1) {
    engine_.machine().workers =
        &workers_.emplace(static_cast<unsigned>(std::min(*options.threads, kMostThreads)));
  }
  engine_.clock().tick = options.tick;
  if (options.clock == TimeSource::Real) engine_.clock().mode = Clock::Mode::Real;
  if (!scheduler_ && setting.resumed) scheduler_ = setting.resumed->scheduler;
  if (setting.input_file)
    course_ = RecordedCourse::of(*setting.input_file, engine_.model(), console_);
  if (course_) scheduler_ = course_->scheduler(scheduler_);
  if (course_ && console_ != nullptr) engine_.add_observer(*course_);
  if (scheduler_) engine_.set_policy(*scheduler_);
}

std::unique_ptr<Inputs> Session::open_inputs() {
  const RunOptions& options = setting_.options;
  if (setting_.input_file) return inputs_from_file(engine_, *setting_.input_file, console_);
  if (options.draws_inputs()) return random_inputs(engine_, setting_.bounds);
  const bool can_ask = console_ != nullptr && (console_->has_keyboard() || options.interactive);
  if (can_ask && engine_.model().dialect == Dialect::AsmetaL) {
    return keyboard_inputs(engine_, *console_);
  }
  return std::make_unique<Inputs>();
}

Outcome Session::begin() {
  if (!setting_.resumed) {
    {
      const Raised rehearsing(is_rehearsing_);
      failure_ = inputs_->prepare_start();
    }
    if (failure_ && is_interrupted()) throw Interruption();
    return failure_ ? Outcome::Failed : engine_.start();
  }
  restore(*setting_.resumed);
  if (setting_.options.tick != 0) engine_.clock().tick = setting_.options.tick;
  return Outcome::Done;
}

Outcome Session::run(std::uint64_t steps, Until until) {
  const RunOptions& options = setting_.options;
  failure_.reset();
  while (steps > 0) {
    shared_.clear();
    const std::uint64_t made = engine_.steps();
    const Generator generator = engine_.generator();
    Outlook outlook = [&] {
      const Raised rehearsing(is_rehearsing_);
      return inputs_->prepare_step();
    }();
    if (outlook.has_ended && !options.steps && !options.interactive) return Outcome::Reached;
    if (outlook.has_ended && course_) engine_.remove_observer(*course_);
    if (outlook.failure) {
      engine_.generator() = generator;
      if (is_interrupted()) return Outcome::Done;  // That is why the search gave up.
      failure_ = std::move(outlook.failure);
      return Outcome::Failed;
    }
    const Outcome outcome = outlook.shared.empty()
                                ? engine_.run(std::min(steps, outlook.steps), until)
                                : step_with(std::move(outlook.shared), until);
    // So that a run which is saved now fails in the same way when it is resumed.
    if (outcome == Outcome::Failed && outlook.steps == 1 && engine_.steps() == made) {
      engine_.generator() = generator;
    }
    const bool is_pause =
        outcome == Outcome::Reached && until == Until::Stable && inputs_->may_disturb();
    if (outcome != Outcome::Done && !is_pause) return outcome;
    steps -= engine_.steps() - made;
  }
  return Outcome::Done;
}

Outcome Session::step_with(std::vector<SharedValue> shared, Until until) {
  // The initial state may have asked for some of them already.
  const auto is_known = [&](const SharedValue& given) {
    return std::ranges::any_of(engine_.inputs(), [&](const Binding& asked) {
      return asked.function == given.binding.function && asked.arguments == given.binding.arguments;
    });
  };
  if (engine_.steps() == 0) std::erase_if(shared, is_known);
  shared_ = std::move(shared);
  std::vector<Binding> replaced;
  for (const auto& [binding, position] : shared_) {
    replaced.push_back({binding.function, binding.arguments, share(binding)});
  }
  const std::uint64_t step = engine_.steps() + 1;
  Outcome outcome = engine_.check_state();
  // A state that has just been changed from outside is not known to be at rest.
  if (outcome != Outcome::Failed)
    outcome = engine_.run(1, until == Until::Stable ? Until::Never : until);
  if (outcome != Outcome::Failed || engine_.steps() == step) return outcome;
  failure_ = explained_failure();
  failure_->step = step;
  for (; !replaced.empty(); replaced.pop_back()) share(replaced.back());
  return outcome;
}

Value Session::share(const Binding& binding) {
  Storage& storage = engine_.machine().storage(binding.function);
  if (!binding.value.is_unset() && !storage.can_hold(binding.value)) {
    throw UsageError(location_text(engine_.model(), binding.function, items_of(binding.arguments)) +
                     " cannot hold " + brief(binding.value, engine_.model()));
  }
  const Slot slot = storage.locate(items_of(binding.arguments));
  Value replaced = storage.load(slot);
  storage.store(slot, binding.value);
  return replaced;
}

Failure Session::explained_failure() {
  return with_names(failure_ ? *failure_ : rt::explained_failure(engine_), instance_names());
}

services::InstanceNames Session::instance_names() const {
  if (teller_ && teller_->story().step > engine_.steps()) return teller_->names();
  services::InstanceNames names;
  names.catch_up(engine_.machine());
  return names;
}

// Each goes where it stood in the trace, so that a replay writes the trace that it reads.
const std::vector<Binding>& Session::step_inputs() {
  const std::vector<Binding>& asked = engine_.inputs();
  if (shared_.empty()) return asked;
  step_inputs_.clear();
  auto next = asked.begin();
  for (const auto& [binding, position] : shared_) {
    while (step_inputs_.size() < position && next != asked.end()) step_inputs_.push_back(*next++);
    step_inputs_.push_back(binding);
  }
  step_inputs_.insert(step_inputs_.end(), next, asked.end());
  return step_inputs_;
}

Outcome Session::advance(std::uint64_t steps, Until until, const std::function<bool()>& goes_on) {
  auto before = std::chrono::steady_clock::now();
  while (steps > 0 && !is_interrupted()) {
    const std::uint64_t slice = std::min(steps, slice_);
    const Outcome outcome = run(slice, until);
    if (outcome != Outcome::Done) return outcome;
    steps -= slice;
    const auto now = std::chrono::steady_clock::now();
    const auto taken = now - std::exchange(before, now);
    if (taken < kSliceTime) {
      slice_ = std::min(slice_ * 2, kLongestSlice);
    } else {
      slice_ = std::max<std::uint64_t>(slice / static_cast<std::uint64_t>(taken / kSliceTime), 1);
    }
    if (goes_on && !goes_on()) break;
  }
  return Outcome::Done;
}

SavedRun Session::save() const {
  return {setting_.seed, scheduler_, inputs_->position(), engine_.save()};
}

void Session::restore(const SavedRun& run) {
  if (!engine_.restore(run.snapshot)) {
    throw UsageError(setting_.options.resume +
                     " was saved by a build of this model that keeps its state in another form; "
                     "resume it with the asmc that saved it");
  }
  inputs_->seek(run.input_position);
  if (teller_) teller_->catch_up();
}

std::optional<Value> Session::input(std::uint32_t function, Items arguments, Site site) {
  const ModelInfo& model = engine_.model();
  const Source source = model.functions[function].source;
  const bool is_asked_clock = clock_unit(source) && setting_.options.clock == TimeSource::Input &&
                              !engine_.clock().was_read;
  const bool must_be_given = source == Source::User || is_asked_clock;
  if (must_be_given || inputs_->knows(function)) {
    if (std::optional<Value> value = inputs_->fetch(function, arguments, site)) return value;
  }
  if (source == Source::Prompt) return answer_prompt(arguments, site);
  if (source == Source::FileLines) return read_lines(arguments, site);
  if (!must_be_given || model.dialect == Dialect::CoreAsm) return std::nullopt;
  throw Fault{.site = site,
              .message = "the input " + location_text(model, function, arguments) +
                         " has no value: " + inputs_->excuse()};
}

bool Session::answers_ahead(std::uint32_t function) {
  const Source source = engine_.model().functions[function].source;
  if (clock_unit(source) && setting_.options.clock != TimeSource::Input) return true;
  return (source != Source::Prompt || inputs_->knows(function)) && inputs_->answers_ahead(function);
}

Value Session::answer_prompt(Items arguments, Site site) {
  if (!is_heard()) return {};
  if (setting_.options.inputs == kStandardStream) {
    throw Fault{.site = site,
                .message = "--inputs has taken standard input, and gives no answer to this prompt"};
  }
  if (!arguments.empty()) console_->tell(format(arguments[0], engine_.model()) + " ");
  const std::optional<std::string> line = console_->read_line();
  return line ? make_string(*line) : Value();
}

Value Session::read_lines(Items arguments, Site site) const {
  try {
    const std::string path = path_in_model(engine_.model(), format(arguments[0], engine_.model()));
    const std::string text = decode_text(read_file(path));
    Builder lines;
    for (const std::string_view line : lines_of(text)) lines.push(make_string(line));
    return lines.finish(Kind::List);
  } catch (const UsageError& error) {
    throw Fault{.site = site, .message = error.what()};
  }
}

Value Session::call_native(std::uint32_t native, Items arguments, Site site) {
  const NativeHandler natives = setting_.program.natives;
  return natives != nullptr ? natives(native, arguments)
                            : Host::call_native(native, arguments, site);
}

void Session::print(std::string_view line) {
  if (!is_heard()) return;
  OutputFile& out = console_->out();
  out.write(line);
  out.write("\n");
}

// Once for each place, since it may well happen in every step.
void Session::warn(std::string_view line, Site site) {
  if (!is_heard() || !warned_.insert(site).second) return;
  console_->warn(position_of(site, engine_.model()),
                 "step " + std::to_string(engine_.machine().step) + ": " + std::string(line));
}

void Session::write_file(std::string_view path, std::string_view line, FileMode mode) {
  if (!is_heard()) return;
  const auto write = mode == FileMode::Append ? append_to_file : write_to_file;
  try {
    write(path_in_model(engine_.model(), path), std::string(line) + "\n");
  } catch (const UsageError& error) {
    throw Fault{.message = error.what()};
  }
}

}  // namespace asmc::rt
