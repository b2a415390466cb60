#include "tools/runner/formats/trace_writer.h"

#include "tools/runner/formats/policy_names.h"
#include "tools/runner/formats/value_text.h"

namespace asmc::rt {

// The inputs that the initial state asked for are those of step 1, and are listed there.
void TraceWriter::on_start(Engine& engine) {
  if (engine.choices().empty()) return;
  begin_line(engine, 0, {});
  end_line(engine, 0);
}

void TraceWriter::on_step(Engine& engine) {
  begin_line(engine, engine.machine().step, inputs_of(engine));
  append_list(engine, "updates", updates_of(engine, content_.hidden));
  end_line(engine, engine.machine().step);
}

void TraceWriter::on_failure(const Engine& engine, std::uint64_t step) {
  if (step == engine.steps() && step != 0) return;  // The step itself was made, and has its line.
  begin_line(engine, step, inputs_of(engine));
  end_line(engine, step);
}

void TraceWriter::begin_line(const Engine& engine, std::uint64_t step,
                             const std::vector<Binding>& inputs) {
  line_.assign(R"({"step":)").append(std::to_string(step));
  append_list(engine, "inputs", inputs);
  if (engine.choices().empty()) return;
  line_ += R"(,"choices":[)";
  for (const std::uint64_t choice : engine.choices()) line_.append(std::to_string(choice)) += ',';
  line_.back() = ']';
}

void TraceWriter::append_list(const Engine& engine, const char* key,
                              const std::vector<Binding>& bindings) {
  line_.append(",\"").append(key).append("\":[");
  for (const Binding& binding : bindings) {
    if (line_.back() != '[') line_ += ',';
    append_json_location(line_, engine.model(), binding.function, items_of(binding.arguments),
                         binding.value);
  }
  line_ += ']';
}

void TraceWriter::end_line(const Engine& engine, std::uint64_t step) {
  const SchedulingInfo& scheduling = engine.model().scheduling;
  // On every line, so that the traces of a resumed run join up to that of the unbroken one.
  if (scheduling.agents != kNone) {
    line_.append(R"(,"scheduler":")")
        .append(policy_name(content_.scheduler.value_or(scheduling.policy))) += '"';
  }
  if (const Story& story = teller_.story(); story.step == step && !story.parts.empty()) {
    append_json_story(line_.append(R"(,"moves":)"), story, engine.model());
  }
  file_.write(line_.append("}\n"));
}

}  // namespace asmc::rt
