#include "tools/runner/inputs/inputs.h"

#include <asmc/declared_types.h>

#include <utility>
#include <vector>

#include "tools/runner/formats/text.h"
#include "tools/runner/formats/trace.h"
#include "tools/runner/formats/value_text.h"
#include "tools/runner/status.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kMostOffered = 12;

void check_membership(Engine& engine, std::uint32_t function, const Value& value) {
  const ModelInfo& model = engine.model();
  const std::uint32_t type = model.functions[function].result;
  const std::string why = misfit_text(engine.machine(), type, value);
  if (!why.empty()) throw MalformedText(brief(value, model) + " is " + why);
}

std::string misfit_unless_data(Machine& machine, std::uint32_t type, const Value& value) {
  return machine.info().types[type].kind == TypeKind::Data ? "" : misfit_text(machine, type, value);
}

class TraceInputs final : public Inputs, private ChoiceSource {
 public:
  TraceInputs(Engine& engine, TextStream stream, Console* console)
      : engine_(engine),
        console_(console),
        file_(stream.file()),
        trace_(std::move(stream), engine.model(), console) {
    engine.set_choice_source(this);
  }

  std::optional<Value> fetch(std::uint32_t function, Items arguments, Site /*site*/) override {
    // The initial state is the one in which step 1 is evaluated.
    for (const std::uint64_t number : {engine_.machine().step, next_step()}) {
      const TracedStep* step = trace_.find(number);
      const Value* value = step != nullptr ? step->input(function, arguments) : nullptr;
      if (value == nullptr) continue;
      check(*step, function, arguments, *value);
      return *value;
    }
    return std::nullopt;
  }

  std::string excuse() const override {
    return file_.name() + " has none for step " + std::to_string(next_step());
  }
  bool knows(std::uint32_t /*function*/) const override { return true; }

  std::optional<Value> first_value(std::uint32_t cache, Items arguments) override {
    const TracedStep* step = trace_.find(engine_.machine().step);
    const Value* value = step != nullptr ? step->input(cache, arguments) : nullptr;
    if (value == nullptr) {
      value = first_step_.input(engine_.model().functions[cache].first_values_of, arguments);
    }
    return value != nullptr ? std::optional(*value) : std::nullopt;
  }

  Outlook prepare_step() override {
    if (!std::exchange(has_begun_, true)) {
      if (const TracedStep* first = trace_.find(1)) first_step_ = *first;
    }
    const std::uint64_t number = engine_.steps() + 1;
    trace_.forget_before(engine_.steps());
    const TracedStep* step = trace_.from(number);
    if (step == nullptr) return {.has_ended = true};
    if (step->number > number) return {.steps = step->number - number};
    for (const auto& [binding, position] : step->shared) {
      check(*step, binding.function, items_of(binding.arguments), binding.value);
    }
    return {.steps = 1, .shared = step->shared};
  }

  bool may_disturb() override { return trace_.may_share_after(engine_.steps()); }
  void seek(std::uint64_t /*position*/) override { choices_made_ = 0; }

 private:
  std::uint64_t next_step() const { return std::max<std::uint64_t>(engine_.machine().step, 1); }

  void check(const TracedStep& step, std::uint32_t function, Items arguments, const Value& value) {
    try {
      check_membership(engine_, function, value);
    } catch (const MalformedText& error) {
      const ModelInfo& model = engine_.model();
      const std::string place = place_in(file_, step.line);
      const std::string text =
          "the input " + location_text(model, function, arguments) + ": " + error.what();
      const bool is_data = model.types[model.functions[function].result].kind == TypeKind::Data;
      if (step.data == DataInputs::Checked || !is_data) throw UsageError(place + text);
      if (std::exchange(admits_any_data_, true)) return;
      engine_.set_type_test(misfit_unless_data);
      if (console_ != nullptr)
        console_->tell(place + "warning: " + text + "; it is replayed as recorded\n");
    }
  }

  /// Beyond the recorded choices, the seed decides.
  std::uint64_t choose(std::uint64_t count, Site /*site*/) override {
    const std::uint64_t number = engine_.machine().step;
    if (std::exchange(choosing_step_, number) != number) choices_made_ = 0;
    const TracedStep* step = trace_.find(number);
    if (step == nullptr || choices_made_ == step->choices.size()) return engine_.draw(count);
    const std::uint64_t choice = step->choices[choices_made_++];
    if (choice < count) return choice;
    throw UsageError(place_in(file_, step->line) + "the choice " + std::to_string(choice) +
                     " does not fit this run, which has " + counted(count, "alternative") +
                     " there, numbered from 0");
  }

  Engine& engine_;
  Console* console_;
  bool admits_any_data_ = false;
  const InputFile& file_;
  Trace trace_;
  bool has_begun_ = false;
  /// Kept for the initial values that are needed late.
  TracedStep first_step_;
  std::uint64_t choosing_step_ = 0;
  std::size_t choices_made_ = 0;
};

class EnvInputs final : public Inputs {
 public:
  EnvInputs(Engine& engine, TextStream stream) : engine_(engine), stream_(std::move(stream)) {
    engine.machine().positional_inputs = true;
  }

  std::optional<Value> fetch(std::uint32_t function, Items arguments, Site /*site*/) override {
    const std::uint64_t step = engine_.machine().step;
    if (std::exchange(step_, step) != step) first_of_step_ = next_;
    while (values_read_ <= next_) {
      if (!read_value()) return std::nullopt;
    }
    ++next_;
    try {
      return input_from_line(engine_, function, value_);
    } catch (const MalformedText& error) {
      throw UsageError(place_in(stream_.file(), line_) + "the input " +
                       location_text(engine_.model(), function, arguments) + " of step " +
                       std::to_string(step) + ": " + error.what());
    }
  }

  std::string excuse() const override {
    return stream_.file().name() + " has ended after " + counted(values_read_, "value");
  }
  bool answers_ahead(std::uint32_t /*function*/) const override { return false; }
  std::uint64_t position() const override {
    return step_ > engine_.steps() ? first_of_step_ : next_;
  }
  void seek(std::uint64_t position) override {
    first_of_step_ = next_ = position;
    if (position >= values_read_) return;
    stream_.rewind();
    values_read_ = 0;
  }

 private:
  bool read_value() {
    do {
      line_ = stream_.line();
      const std::optional<std::string> line = stream_.take_line();
      if (!line) return false;
      value_ = trim(*line);
    } while (value_.empty() || value_.starts_with('#'));
    ++values_read_;
    return true;
  }

  Engine& engine_;
  TextStream stream_;
  std::uint64_t values_read_ = 0;
  /// The last of those, and its line.
  std::string value_;
  std::size_t line_ = 0;
  std::uint64_t next_ = 0;
  /// The latest step that read a value, and where it began to.
  std::uint64_t step_ = 0;
  std::uint64_t first_of_step_ = 0;
};

class KeyboardInputs final : public Inputs {
 public:
  KeyboardInputs(Engine& engine, Console& console) : engine_(engine), console_(console) {}

  std::optional<Value> fetch(std::uint32_t function, Items arguments, Site /*site*/) override {
    const std::string prompt = location_text(engine_.model(), function, arguments) + " : " +
                               type_text(engine_.model().functions[function].result) + " = ";
    while (true) {
      console_.tell(prompt);
      const std::optional<std::string> line = console_.read_line();
      if (!line) {
        console_.tell("\n");
        return std::nullopt;
      }
      try {
        return input_from_line(engine_, function, *line);
      } catch (const MalformedText& error) {
        console_.tell(std::string("  ") + error.what() + "\n");
      }
    }
  }

  std::string excuse() const override { return "standard input has ended"; }
  bool answers_ahead(std::uint32_t /*function*/) const override { return console_.has_keyboard(); }

 private:
  std::string type_text(std::uint32_t type) const {
    const std::string name = engine_.model().types[type].name;
    const auto members = members_of_type(engine_.machine(), type, kMostOffered);
    if (!members || members->empty()) return name;
    std::string listed;
    for (const Value& member : *members) {
      listed += (listed.empty() ? "" : " | ") + brief(member, engine_.model());
    }
    return name + " (" + listed + ")";
  }

  Engine& engine_;
  Console& console_;
};

bool is_trace(TextStream& stream) {
  const std::string& name = stream.file().name();
  if (name.ends_with(".env")) return false;
  if (name.ends_with(".jsonl") || name.ends_with(".json")) return true;
  while (true) {
    // A set of strings begins in the same way, but has no colon.
    Scanner scanner(stream.text());
    scanner.take("[");
    if (scanner.take("{") && scanner.take("\"") && !scanner.take_word().empty() &&
        scanner.take("\"") && scanner.take(":")) {
      return true;
    }
    if (!scanner.at_end() || !stream.read_more()) return false;
  }
}

}  // namespace

std::optional<Value> Inputs::fetch(std::uint32_t /*function*/, Items /*arguments*/, Site /*site*/) {
  return std::nullopt;
}

std::string Inputs::excuse() const { return "give --inputs FILE or --inputs random"; }

std::unique_ptr<Inputs> inputs_from_file(Engine& engine, const InputFile& file, Console* console) {
  TextStream stream(file, console);
  if (is_trace(stream)) return std::make_unique<TraceInputs>(engine, std::move(stream), console);
  return std::make_unique<EnvInputs>(engine, std::move(stream));
}

std::unique_ptr<Inputs> keyboard_inputs(Engine& engine, Console& console) {
  return std::make_unique<KeyboardInputs>(engine, console);
}

Value input_from_line(Engine& engine, std::uint32_t function, std::string_view line) {
  Value value = value_from_line(line, engine.model().functions[function].result, engine.model());
  check_membership(engine, function, value);
  return value;
}

}  // namespace asmc::rt
