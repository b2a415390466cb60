#include "tools/verify/graphviz.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>

namespace asmc::rt::verify {
namespace {

using Lines = std::set<std::string>;

/// As a string of the dot language, with each line set flush left.
std::string quoted(const Lines& lines) {
  std::string text = "\"";
  for (const std::string& line : lines) {
    for (const char character : line) {
      if (character == '"' || character == '\\') text += '\\';
      text += character;
      // Graphviz reads HTML entities even in a plain label.
      if (character == '&') text += "amp;";
    }
    text += "\\l";
  }
  return text + '"';
}

std::string equation(const ModelInfo& model, std::uint32_t function, Items arguments,
                     const Value& value) {
  return location_text(model, function, arguments) + " = " + brief(value, model);
}

Lines describe_state(Stepper& stepper, const ModelInfo& model) {
  Lines lines;
  for (const Variable& variable : stepper.packer().variables()) {
    if (variable.bits.empty() || variable.function == kNone) continue;
    const Value& value = variable.values[variable.loaded];
    const bool is_absent = value.is_undef() || value.is_unset() ||
                           (variable.loaded == 0 && variable.mentions_transient);
    if (!model.functions[variable.function].shown || is_absent) continue;
    lines.insert(equation(model, variable.function, variable.location(), value));
  }
  return lines;
}

/// For each successor, the inputs on which all the steps to it agree.
std::map<StateId, Lines> edges_of(Stepper& stepper, const StateTable& states,
                                  const ModelInfo& model) {
  std::map<StateId, Lines> edges;
  stepper.enumerator().keep_step_inputs();
  while (stepper.next_situation() == Stepper::Result::Found) {
    while (stepper.next_step() == Stepper::Result::Found) {
      Lines inputs;
      for (const Binding& input : stepper.enumerator().inputs()) {
        inputs.insert(equation(model, input.function, items_of(input.arguments), input.value));
      }
      const StateId target = states.find(stepper.successor());
      std::erase_if(edges.try_emplace(target, inputs).first->second,
                    [&](const std::string& input) { return !inputs.contains(input); });
    }
  }
  return edges;
}

}  // namespace

void write_graph(Search& search, const ModelInfo& model, OutputFile& file) {
  const StateSpace& space = search.space();
  const std::size_t drawn = std::min(space.states.size(), kMostDrawnStates);
  file.write("digraph states {\n  node [shape=box, fontname=monospace];\n");
  for (StateId state = 0; state < drawn; ++state) {
    Stepper& stepper = search.stepper();
    stepper.enter(space.states[state]);
    const std::string name = "  " + std::to_string(state);
    const std::string label = quoted(describe_state(stepper, model));
    const auto edges = state < space.expanded ? edges_of(stepper, space.states, model)
                                              : std::map<StateId, Lines>();
    const bool is_open = state >= space.expanded || edges.lower_bound(drawn) != edges.end();
    file.write(name + " [label=" + label + (state < space.starts.size() ? ", peripheries=2" : "") +
               (is_open ? ", style=dashed" : "") + "];\n");
    for (const auto& [target, inputs] : edges) {
      if (target >= drawn) break;
      file.write(name + " -> " + std::to_string(target) +
                 (inputs.empty() ? "" : " [label=" + quoted(inputs) + "]") + ";\n");
    }
  }
  file.write("}\n");
}

}  // namespace asmc::rt::verify
