// Values to and from the text of traces, state files, .env files and the keyboard.
#pragma once

#include <asmc/model_info.h>
#include <asmc/value.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "tools/runner/formats/json.h"

namespace asmc::rt {

void append_json(std::string& json, const Value& value, const ModelInfo& model);

/// `{"f":"light","args":[],"value":"RED"}`.
void append_json_location(std::string& json, const ModelInfo& model, std::uint32_t function,
                          Items arguments, const Value& value);

/// Traces without the key "scheduler" come from runs in which an input of a data type could be any
/// value.
enum class DataInputs : std::uint8_t { Checked, AsRecorded };

// These go by the declared type, and throw `MalformedText`. They check a value's form: whether it
// is in a subset or a dynamic domain is for `has_type` to say.

Value value_from_json(const Json& json, std::uint32_t type, const ModelInfo& model,
                      DataInputs data = DataInputs::Checked);
/// A list of arguments as users see them, in the form that the function's storage takes.
std::vector<Value> arguments_from_json(const std::vector<Json>& arguments,
                                       const FunctionInfo& function, const ModelInfo& model,
                                       DataInputs data = DataInputs::Checked);
/// One line in the model's notation. A string needs no quotes, and a `#` comment may follow.
Value value_from_line(std::string_view line, std::uint32_t type, const ModelInfo& model);

}  // namespace asmc::rt
