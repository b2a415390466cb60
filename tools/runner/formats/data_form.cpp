#include "tools/runner/formats/data_form.h"

#include <algorithm>
#include <string>

#include "support/quoting.h"
#include "tools/runner/formats/text.h"

namespace asmc::rt {
namespace {

std::vector<std::string> tags_of(const TypeInfo& type, const ModelInfo& model) {
  if (!type.has_tags()) return {};
  const View<const char*> named = model.families[type.families[0]].named;
  return {named.begin(), named.end()};
}

std::optional<std::size_t> variant_named(const Json& tag, const TypeInfo& type,
                                         const ModelInfo& model) {
  if (!type.has_tags() || tag.type == Json::Type::Number) return std::nullopt;
  const View<const char*> named = model.families[type.families[0]].named;
  const auto* found = std::find(named.begin(), named.end(), tag.text);
  if (found == named.end()) return std::nullopt;
  return found - named.begin();
}

[[noreturn]] void refuse(const TypeInfo& type, const std::string& found) {
  throw MalformedText(std::string("expected ") + type.name + ", but found " + found);
}

[[noreturn]] void refuse_other_than_list(const Json& json, const TypeInfo& type,
                                         const ModelInfo& model) {
  if (json.type == Json::Type::Object) refuse(type, "something that is no list");
  if (const auto variant = variant_named(json, type, model)) {
    const bool has_fields = !type.variants[*variant].empty();
    refuse(type, "a bare tag; write " + json.text + (has_fields ? "(...)" : "()") +
                     ", or in JSON [" + json_string(json.text) + (has_fields ? ", ...]" : "]"));
  }
  if (json.type != Json::Type::String) refuse(type, json.text);
  refuse(type, json_string(json.text) + suggestion(json.text, tags_of(type, model)));
}

DataForm form_of_variant(const Json& list, const TypeInfo& type, std::size_t variant) {
  const std::size_t first = type.has_tags() ? 1 : 0;
  DataForm form{&type, variant, {list.items.data() + first, list.items.size() - first}, {}};
  for (const FieldInfo& field : type.variants[variant]) form.field_types.push_back(field.type);
  if (form.fields.size() == form.field_types.size()) return form;
  throw MalformedText((type.has_tags() ? list.items[0].text : type.name) + " has " +
                      counted(form.field_types.size(), "field") + ", but is given " +
                      std::to_string(form.fields.size()));
}

/// The instances of a type with parameters have the same tags, and differ in some fields.
void forget_parameters(DataForm& form, const ModelInfo& model) {
  for (const TypeInfo& other : model.types) {
    if (!other.has_tags() || other.families[0] != form.type->families[0]) continue;
    for (std::size_t field = 0; field < form.field_types.size(); ++field) {
      std::uint32_t& type = form.field_types[field];
      if (other.variants[form.variant][field].type != type) type = kAnyTypeIndex;
    }
  }
}

}  // namespace

DataForm form_of_data(const Json& json, const TypeInfo& type, const ModelInfo& model) {
  const bool is_tuple = json.type == Json::Type::Object && json.member("#tup") != nullptr;
  const Json& list = is_tuple && !type.has_tags() ? *json.member("#tup") : json;
  if (list.type != Json::Type::Array) refuse_other_than_list(list, type, model);
  if (!type.has_tags() && !list.is_constructor()) return form_of_variant(list, type, 0);
  if (list.items.empty() || list.items[0].type != Json::Type::String) {
    refuse(type, "a list that starts with no tag");
  }
  const std::string& tag = list.items[0].text;
  const auto variant = variant_named(list.items[0], type, model);
  if (!variant) refuse(type, "the tag " + json_string(tag) + suggestion(tag, tags_of(type, model)));
  return form_of_variant(list, type, *variant);
}

std::optional<DataForm> find_data_form(const Json& list, const ModelInfo& model) {
  if (list.items.empty() || list.items[0].type != Json::Type::String) return std::nullopt;
  const Json& tag = list.items[0];
  for (const TypeInfo& type : model.types) {
    const auto variant = variant_named(tag, type, model);
    if (!variant) continue;
    if (!list.is_constructor() && list.items.size() != type.variants[*variant].size() + 1) break;
    DataForm form = form_of_variant(list, type, *variant);
    forget_parameters(form, model);
    return form;
  }
  if (!list.is_constructor()) return std::nullopt;
  std::vector<std::string> known;
  for (const TypeInfo& type : model.types) {
    for (const std::string& each : tags_of(type, model)) known.push_back(each);
  }
  throw MalformedText("the model has no tag " + json_string(tag.text) +
                      suggestion(tag.text, known));
}

}  // namespace asmc::rt
