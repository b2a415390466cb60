#include "runtime/runner/session.h"

#include <asmc/collections.h>
#include <asmc/fault.h>
#include <asmc/format.h>

#include <algorithm>
#include <chrono>
#include <limits>

#include "runtime/engine/stack_floor.h"
#include "runtime/runner/model_files.h"
#include "runtime/runner/process.h"
#include "runtime/runner/text.h"

namespace asmc::rt {
namespace {

constexpr std::chrono::milliseconds kSliceTime{1};
/// Bounds the wait for Ctrl-C when quick steps give way to slow ones.
constexpr std::uint64_t kLongestSlice = 1U << 14U;

constexpr std::uint64_t kMostThreads = 256;

bool names_file(const std::string& inputs) { return !inputs.empty() && inputs != "random"; }

}  // namespace

Setting::Setting(const Program& program, const RunOptions& options)
    : program(program), options(options), seed(options.seed ? *options.seed : random_seed()) {
  limit_memory(options.max_memory);
  if (names_file(options.inputs)) input_file = read_file(options.inputs);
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
  if (scheduler_) engine_.set_policy(*scheduler_);
}

std::unique_ptr<Inputs> Session::open_inputs() {
  const RunOptions& options = setting_.options;
  if (names_file(options.inputs)) {
    return inputs_from_file(engine_, options.inputs, setting_.input_file, console_);
  }
  if (!options.inputs.empty()) return random_inputs(engine_);
  const bool can_ask = console_ != nullptr && (console_->has_keyboard() || options.interactive);
  if (can_ask && engine_.model().dialect == Dialect::AsmetaL) {
    return keyboard_inputs(engine_, *console_);
  }
  return std::make_unique<Inputs>();
}

Outcome Session::begin() {
  if (!setting_.resumed) return engine_.start();
  restore(*setting_.resumed);
  if (setting_.options.tick != 0) engine_.clock().tick = setting_.options.tick;
  return Outcome::Done;
}

std::uint64_t Session::step_budget() const {
  if (setting_.options.steps) return *setting_.options.steps;
  const std::uint64_t last =
      inputs_->last_step().value_or(std::numeric_limits<std::uint64_t>::max());
  return last - std::min(last, engine_.steps());
}

Outcome Session::advance(std::uint64_t steps, Until until, const std::function<bool()>& goes_on) {
  auto before = std::chrono::steady_clock::now();
  while (steps > 0 && !is_interrupted()) {
    const std::uint64_t slice = std::min(steps, slice_);
    const Outcome outcome = engine_.run(slice, until);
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
}

std::optional<Value> Session::input(std::uint32_t function, Items arguments, Site site) {
  const ModelInfo& model = engine_.model();
  const Source source = model.functions[function].source;
  const bool is_asked_clock = clock_unit(source) && setting_.options.clock == TimeSource::Input &&
                              !engine_.clock().was_read;
  const bool must_be_given = source == Source::User || is_asked_clock;
  if (must_be_given || inputs_->is_by_name()) {
    if (std::optional<Value> value = inputs_->fetch(function, arguments, site)) return value;
  }
  if (source == Source::Prompt) return answer_prompt(arguments);
  if (source == Source::FileLines) return read_lines(arguments, site);
  if (!must_be_given || model.dialect == Dialect::CoreAsm) return std::nullopt;
  throw Fault{.site = site,
              .message = "the input " + location_text(model, function, arguments) +
                         " has no value: " + inputs_->excuse()};
}

Value Session::answer_prompt(Items arguments) {
  if (console_ == nullptr) return {};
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
  if (console_ == nullptr) return;
  OutputFile& out = console_->out();
  out.write(line);
  out.write("\n");
}

// Once for each place, since it may well happen in every step.
void Session::warn(std::string_view line, Site site) {
  if (console_ == nullptr || !warned_.insert(site).second) return;
  console_->warn(position_of(site, engine_.model()),
                 "step " + std::to_string(engine_.machine().step) + ": " + std::string(line));
}

void Session::write_file(std::string_view path, std::string_view line, FileMode mode) {
  if (console_ == nullptr) return;
  const auto write = mode == FileMode::Append ? append_to_file : write_to_file;
  try {
    write(path_in_model(engine_.model(), path), std::string(line) + "\n");
  } catch (const UsageError& error) {
    throw Fault{.message = error.what()};
  }
}

}  // namespace asmc::rt
