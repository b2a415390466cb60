// The state and a step's update set, in an order that depends on no representation.
#pragma once

#include <asmc/engine.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "tools/runner/story/storyteller.h"
#include "tools/runner/system/files.h"

namespace asmc::rt {

enum class HiddenLocations : std::uint8_t { LeftOut, Listed };

/// Of the step that an observer is being shown.
std::vector<Binding> updates_of(const Engine& engine,
                                HiddenLocations hidden = HiddenLocations::LeftOut);

/// The functions that make up the state as users see it, by name.
std::vector<std::uint32_t> state_functions(const ModelInfo& model);

/// Between steps: each location that is not undef, in ascending order. One that has only its
/// initial value is found if the function's domain is small.
void for_each_location(Engine& engine, std::uint32_t function,
                       const std::function<void(Items arguments, const Value& value)>& visit);

/// The state file.
void write_state(Engine& engine, OutputFile& file);

// For a person: indented lines, of which a long run is cut short.

std::string show_function(Engine& engine, std::uint32_t function);
std::string show_state(Engine& engine);
/// With a heading that counts the steps.
std::string show_final_state(Engine& engine);
/// With its heading, its inputs and its story.
std::string show_step(const Engine& engine, const std::vector<Binding>& inputs,
                      const Storyteller& teller);
/// Empty if the step has no story.
std::string show_failed_step(const Engine& engine, const Storyteller& teller);
std::string show_inputs(const ModelInfo& model, const std::vector<Binding>& inputs);
std::string show_updates(const ModelInfo& model, const std::vector<Binding>& updates);

}  // namespace asmc::rt
