#include <asmc/failure.h>
#include <asmc/format.h>
#include <asmc/scalars.h>

#include <cmath>
#include <initializer_list>

#include "runtime/values/walk.h"
#include "support/quoting.h"
#include "tools/runner/formats/value_text.h"

namespace asmc::rt {
namespace {

void append_tagged(std::string& json, std::string_view tag, std::string_view text) {
  json.append("{\"").append(tag).append("\":");
  append_json_string(json, text);
  json += '}';
}

void append_real(std::string& json, double number) {
  if (std::isfinite(number)) {
    json += format_double(number);
  } else {
    append_tagged(json, "#real", format_double(number));
  }
}

void append_reals(std::string& json, std::string_view tag, std::initializer_list<double> numbers) {
  json.append("{\"").append(tag).append("\":[");
  for (const double number : numbers) {
    if (json.back() != '[') json += ',';
    append_real(json, number);
  }
  json += "]}";
}

void append_element(std::string& json, Word element, const FamilyInfo& family) {
  if (element.index() < family.named.size()) {
    append_json_string(json, family.named[element.index()]);
  } else {
    const std::size_t number = element.index() - family.named.size() + 1;
    append_tagged(json, "#fresh", std::string(family.name) + "!" + std::to_string(number));
  }
}

void append_scalar(std::string& json, const Value& value, const ModelInfo& model) {
  const Word word = value.word();
  switch (value.kind()) {
    case Kind::Bool:
      json += word.is_true() ? "true" : "false";
      return;
    case Kind::Integer:
      json += std::to_string(value.integer());
      return;
    case Kind::Real:
      return append_real(json, word.real());
    case Kind::Element:
      return append_element(json, word, model.families[word.family()]);
    case Kind::Code: {
      const CodeInfo& code = model.codes[word.index()];
      return append_tagged(json, code.kind == CodeKind::Rule ? "#rule" : "#function", code.name);
    }
    case Kind::Closure:
      return append_scalar(json, items(value)[0], model);
    case Kind::Char:
      return append_json_string(json, format(value, model));
    case Kind::String:
      return append_json_string(json, string_view_of(value));
    case Kind::Complex:
      return append_reals(json, "#complex", {complex_of(value).real, complex_of(value).imaginary});
    case Kind::Range: {
      const Range range = range_of(value);
      return append_reals(json, "#range", {range.first, range.last, range.step});
    }
    default:
      json += "null";
  }
}

/// Null for a value that is written without its items.
const char* opening_of(Kind kind) {
  switch (kind) {
    case Kind::List:
      return "[";
    case Kind::Tuple:
      return R"({"#tup":[)";
    case Kind::Set:
    case Kind::Universe:
      return R"({"#set":[)";
    case Kind::Bag:
      return R"({"#bag":[)";
    case Kind::Map:
      return R"({"#map":[)";
    default:
      return nullptr;
  }
}

}  // namespace

void append_json(std::string& json, const Value& value, const ModelInfo& model) {
  const auto enter = [&](const Value& part, Position position) {
    if (position.index > 0) json += ',';
    const char* opening = opening_of(part.kind());
    if (opening == nullptr) {
      append_scalar(json, part, model);
    } else {
      json += opening;
    }
    return opening != nullptr;
  };
  walk(value, enter, [&](const Value& part) { json += part.kind() == Kind::List ? "]" : "]}"; });
}

void append_json_location(std::string& json, const ModelInfo& model, std::uint32_t function,
                          Items arguments, const Value& value) {
  const FunctionInfo& info = model.functions[function];
  json += R"({"f":)";
  append_json_string(json, info.name);
  if (*info.overload != '\0') {
    json += R"(,"overload":)";
    append_json_string(json, info.overload);
  }
  json += R"(,"args":[)";
  for (const Value& argument : shown_arguments(info, arguments)) {
    if (json.back() != '[') json += ',';
    append_json(json, argument, model);
  }
  json += R"(],"value":)";
  append_json(json, value, model);
  json += '}';
}

}  // namespace asmc::rt
