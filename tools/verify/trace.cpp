#include "tools/verify/trace.h"

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <utility>

#include "tools/runner/formats/locations.h"
#include "tools/runner/formats/trace_writer.h"
#include "tools/runner/system/files.h"
#include "tools/verify/standstill.h"

namespace asmc::rt::verify {
namespace {

/// Gives a run the inputs of a replay by their names, and its choices by their places.
class Rerun final : private Host, private ChoiceSource, private Observer {
 public:
  Rerun(const Subject& subject, const Replay& run, OutputFile* trace)
      : run_(run), rig_(subject), engine_(rig_.engine), model_(engine_.model()), teller_(engine_) {
    std::vector<const ConditionInfo*> invariants;
    for (const ConditionInfo& invariant : model_.invariants) invariants.push_back(&invariant);
    engine_.set_invariants(invariants);
    engine_.set_host(this);
    engine_.set_choice_source(this);
    engine_.add_observer(*this);
    if (trace != nullptr) {
      engine_.add_observer(
          writer_.emplace(*trace, teller_, TraceWriter::Content{.scheduler = subject.policy}));
    }
    for (const Choice& choice : run.choices) {
      choices_[place_of(model_, choice.site)].push_back(choice.answer);
    }
    for (const Replay::Step& step : run.steps) remember_lasting(step.inputs);
    remember_lasting(run.closing_inputs);
    rig_.enumerator.begin_replay({});
  }

  bool agrees() && {
    bool has_failed = engine_.start() == Outcome::Failed;
    for (; !has_failed && step_ < run_.steps.size(); ++step_) {
      rig_.enumerator.begin_replay({});
      if (run_.idling == step_) begin_idling(engine_);
      has_failed = engine_.step() == Outcome::Failed;
    }
    if (has_failed && writer_) writer_->on_failure(engine_);
    return !has_diverged_ && (has_failed ? run_.failure.has_value() : !run_.fails_as_run);
  }

 private:
  void remember_lasting(const std::vector<Binding>& inputs) {
    for (const Binding& input : inputs) {
      if (model_.functions[input.function].role != Role::Monitored) lasting_.push_back(input);
    }
  }

  std::optional<Value> input(std::uint32_t function, Items arguments, Site site) override {
    const bool is_shared = model_.functions[function].role == Role::Shared;
    const Binding* known =
        find(is_shared ? lasting_ : run_.inputs_before(step_), function, arguments);
    return known != nullptr ? known->value : rig_.enumerator.input(function, arguments, site);
  }

  bool answers_ahead(std::uint32_t function) override {
    return rig_.enumerator.answers_ahead(function);
  }

  std::optional<Value> first_input(std::uint32_t cache, Items arguments, Site site) override {
    const Binding* known = find(lasting_, cache, arguments);
    return known != nullptr ? known->value : rig_.enumerator.first_input(cache, arguments, site);
  }

  Value call_native(std::uint32_t native, Items arguments, Site site) override {
    return rig_.enumerator.call_native(native, arguments, site);
  }

  std::uint64_t choose(std::uint64_t count, Site site) override {
    std::deque<std::uint64_t>& answers = choices_[place_of(model_, site)];
    if (answers.empty()) return 0;
    const std::uint64_t answer = answers.front();
    answers.pop_front();
    return answer < count ? answer : 0;
  }

  void on_step(Engine& engine) override {
    const auto is_same = [](const Binding& left, const Binding& right) {
      return left.function == right.function && left.arguments == right.arguments &&
             left.value == right.value;
    };
    has_diverged_ |= !std::ranges::equal(updates_of(engine), run_.steps[step_].updates, is_same);
    // Those that only a property or an assumption reads belong in the trace too.
    for (const Binding& input : run_.inputs_before(step_)) {
      if (model_.functions[input.function].role != Role::Monitored) continue;
      const Items arguments = items_of(input.arguments);
      Storage& storage = engine.machine().storage(input.function);
      if (storage.load(storage.find(arguments)).is_unset()) {
        engine.machine().fetch_input(storage, arguments, kNoSite);
      }
    }
  }

  const Replay& run_;
  Rig rig_;
  Engine& engine_;
  const ModelInfo& model_;
  Storyteller teller_;
  std::optional<TraceWriter> writer_;
  std::map<Place, std::deque<std::uint64_t>> choices_;
  /// What is asked for once in a run: shared locations, and late values of the initial state.
  std::vector<Binding> lasting_;
  std::size_t step_ = 0;
  bool has_diverged_ = false;
};

}  // namespace

bool write_trace(const Subject& subject, const Replay& run, const std::string& path) {
  if (!Rerun(subject, run, nullptr).agrees()) return false;
  replace_file(path, [&](OutputFile& file) { Rerun(subject, run, &file).agrees(); });
  return true;
}

}  // namespace asmc::rt::verify
