// Which variant of a data type a piece of JSON, or of typed text, has the form of.
#pragma once

#include <asmc/model_info.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "tools/runner/formats/json.h"

namespace asmc::rt {

struct DataForm {
  const TypeInfo* type;
  std::size_t variant;
  View<Json> fields;
  /// One for each field.
  std::vector<std::uint32_t> field_types;
};

/// Throws `MalformedText` unless it is one of the type's tags, with as many fields as that takes.
DataForm form_of_data(const Json& json, const TypeInfo& type, const ModelInfo& model);

/// Where no type is declared, the tag tells. A list that has no such form is just a list, but
/// `Tag(...)` then throws `MalformedText`.
std::optional<DataForm> find_data_form(const Json& list, const ModelInfo& model);

}  // namespace asmc::rt
