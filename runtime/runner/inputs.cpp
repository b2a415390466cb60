#include "runtime/runner/inputs.h"

#include <asmc/declared_types.h>

#include <utility>
#include <vector>

#include "runtime/runner/status.h"
#include "runtime/runner/text.h"
#include "runtime/runner/trace_reader.h"
#include "runtime/runner/value_text.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kMostOffered = 12;

void check_membership(Engine& engine, std::uint32_t function, const Value& value) {
  const ModelInfo& model = engine.model();
  const std::uint32_t type = model.functions[function].result;
  if (has_type(engine.machine(), type, value)) return;
  throw MalformedText(brief(value, model) + " is not in " + model.types[type].name);
}

std::string place(const std::string& path, std::size_t line) {
  return path + ":" + std::to_string(line) + ": ";
}

class TraceInputs final : public Inputs, private ChoiceSource {
 public:
  TraceInputs(Engine& engine, std::string path, Trace trace)
      : engine_(engine), path_(std::move(path)), trace_(std::move(trace)) {
    engine.set_choice_source(this);
  }

  std::optional<Value> fetch(std::uint32_t function, Items arguments, Site /*site*/) override {
    const TracedStep* step = find(engine_.machine().step);
    const Value* value = step != nullptr ? step->input(function, arguments) : nullptr;
    // The initial state is the one in which step 1 is evaluated.
    if (value == nullptr && (step = find(next_step())) != nullptr) {
      value = step->input(function, arguments);
    }
    // A shared location keeps its value, so whoever wrote the trace may have read it sooner.
    if (engine_.model().functions[function].role == Role::Shared) {
      for (auto earlier = trace_.steps.lower_bound(next_step());
           value == nullptr && earlier != trace_.steps.begin();) {
        step = &(--earlier)->second;
        value = step->input(function, arguments);
      }
    }
    if (value == nullptr) return std::nullopt;
    try {
      check_membership(engine_, function, *value);
    } catch (const MalformedText& error) {
      throw UsageError(place(path_, step->line) + "the input " +
                       location_text(engine_.model(), function, arguments) + ": " + error.what());
    }
    return *value;
  }

  std::string excuse() const override {
    return path_ + " has none for step " + std::to_string(next_step());
  }
  bool is_by_name() const override { return true; }
  std::optional<std::uint64_t> last_step() const override {
    return trace_.steps.empty() ? 0 : trace_.steps.rbegin()->first;
  }
  void seek(std::uint64_t /*position*/) override { choices_made_ = 0; }

 private:
  std::uint64_t next_step() const { return std::max<std::uint64_t>(engine_.machine().step, 1); }

  const TracedStep* find(std::uint64_t step) const {
    const auto found = trace_.steps.find(step);
    return found != trace_.steps.end() ? &found->second : nullptr;
  }

  /// Beyond the recorded choices, the seed decides.
  std::uint64_t choose(std::uint64_t count, Site /*site*/) override {
    const std::uint64_t number = engine_.machine().step;
    if (std::exchange(choosing_step_, number) != number) choices_made_ = 0;
    const TracedStep* step = find(number);
    if (step == nullptr || choices_made_ == step->choices.size()) return engine_.draw(count);
    const std::uint64_t choice = step->choices[choices_made_++];
    if (choice < count) return choice;
    throw UsageError(place(path_, step->line) + "the choice " + std::to_string(choice) +
                     " does not fit this run, which has " + counted(count, "alternative") +
                     " there, numbered from 0");
  }

  Engine& engine_;
  std::string path_;
  Trace trace_;
  std::uint64_t choosing_step_ = 0;
  std::size_t choices_made_ = 0;
};

class EnvInputs final : public Inputs {
 public:
  EnvInputs(Engine& engine, std::string path, std::string text)
      : engine_(engine), path_(std::move(path)), text_(std::move(text)) {
    engine.machine().positional_inputs = true;
    std::size_t number = 0;
    for (std::string_view line : lines_of(text_)) {
      ++number;
      line = trim(line);
      if (!line.empty() && !line.starts_with('#')) lines_.push_back({number, line});
    }
  }

  std::optional<Value> fetch(std::uint32_t function, Items arguments, Site /*site*/) override {
    const std::uint64_t step = engine_.machine().step;
    if (std::exchange(step_, step) != step) first_of_step_ = next_;
    if (next_ >= lines_.size()) return std::nullopt;
    const Line& line = lines_[next_++];
    try {
      return input_from_line(engine_, function, line.text);
    } catch (const MalformedText& error) {
      throw UsageError(place(path_, line.number) + "the input " +
                       location_text(engine_.model(), function, arguments) + " of step " +
                       std::to_string(step) + ": " + error.what());
    }
  }

  std::string excuse() const override {
    return path_ + " has ended after " + counted(lines_.size(), "value");
  }
  std::uint64_t position() const override {
    return step_ > engine_.steps() ? first_of_step_ : next_;
  }
  void seek(std::uint64_t position) override { first_of_step_ = next_ = position; }

 private:
  struct Line {
    std::size_t number;
    std::string_view text;
  };

  Engine& engine_;
  std::string path_;
  std::string text_;
  std::vector<Line> lines_;
  std::uint64_t next_ = 0;
  /// The latest step that read a value, and where it began to.
  std::uint64_t step_ = 0;
  std::uint64_t first_of_step_ = 0;
};

class RandomInputs final : public Inputs {
 public:
  explicit RandomInputs(Engine& engine) : engine_(engine) {}

  std::optional<Value> fetch(std::uint32_t function, Items /*arguments*/, Site /*site*/) override {
    return random_of_type(engine_.machine(), engine_.model().functions[function].result);
  }

 private:
  Engine& engine_;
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

bool is_trace(std::string_view path, std::string_view text) {
  if (path.ends_with(".env")) return false;
  if (path.ends_with(".jsonl") || path.ends_with(".json")) return true;
  // A set of strings begins in the same way, but has no colon.
  Scanner scanner(text);
  scanner.take("[");
  return scanner.take("{") && scanner.take("\"") && !scanner.take_word().empty() &&
         scanner.take("\"") && scanner.take(":");
}

}  // namespace

std::optional<Value> Inputs::fetch(std::uint32_t /*function*/, Items /*arguments*/, Site /*site*/) {
  return std::nullopt;
}

std::string Inputs::excuse() const { return "give --inputs FILE or --inputs random"; }

std::unique_ptr<Inputs> inputs_from_file(Engine& engine, const std::string& path,
                                         std::string_view bytes, Console* console) {
  std::string text = decode_text(bytes);
  if (!is_trace(path, text)) return std::make_unique<EnvInputs>(engine, path, std::move(text));
  Trace trace = read_trace(text, path, engine.model());
  for (const std::string& warning : trace.warnings) {
    if (console != nullptr) console->tell(warning + "\n");
  }
  return std::make_unique<TraceInputs>(engine, path, std::move(trace));
}

std::unique_ptr<Inputs> random_inputs(Engine& engine) {
  return std::make_unique<RandomInputs>(engine);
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
