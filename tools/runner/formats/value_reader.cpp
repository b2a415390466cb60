#include <asmc/collections.h>
#include <asmc/declared_types.h>
#include <asmc/format.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "support/quoting.h"
#include "support/utf8.h"
#include "tools/runner/formats/data_form.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/formats/value_text.h"

namespace asmc::rt {
namespace {

constexpr TypeInfo kAnyType{"any value", TypeKind::Any};

struct CollectionForm {
  std::string_view tag;
  Kind kind;
  TypeKind type;
  const char* noun;
};
constexpr CollectionForm kList{"", Kind::List, TypeKind::Sequence, "a list"};
constexpr CollectionForm kBag{"#bag", Kind::Bag, TypeKind::Bag, "a bag"};
constexpr CollectionForm kTaggedForms[] = {{"#tup", Kind::Tuple, TypeKind::Product, "a tuple"},
                                           {"#set", Kind::Set, TypeKind::Set, "a set"},
                                           kBag,
                                           {"#map", Kind::Map, TypeKind::Map, "a map"}};

bool admits(const TypeInfo& type, TypeKind kind) {
  return type.kind == kind || type.kind == TypeKind::Any;
}

/// Asmeta writes the domain of a fresh element in small letters.
bool is_in_small_letters(std::string_view text, std::string_view name) {
  return std::ranges::equal(text, name, [](char small, char letter) {
    return small == (letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
  });
}

/// JSON has only lists, so that is how other programs write every collection.
const CollectionForm& form_of_list(const TypeInfo& type) {
  const auto* found = std::ranges::find(kTaggedForms, type.kind, &CollectionForm::type);
  return found != std::end(kTaggedForms) ? *found : kList;
}

[[noreturn]] void refuse(const TypeInfo& type, const std::string& found) {
  throw MalformedText(std::string("expected ") + type.name + ", but found " + found);
}

/// It names the field at fault, so the data around that need not.
struct MalformedField : MalformedText {
  using MalformedText::MalformedText;
};

Json whole_literal(std::string_view line) {
  Scanner scanner(line);
  Json json = read_literal(scanner);
  if (!scanner.at_end() && !scanner.take("#") && !scanner.take("//")) {
    scanner.refuse("the line to end after one value");
  }
  return json;
}

class Reader {
 public:
  enum class Mode : std::uint8_t {
    Strict,
    /// Within `Tag(...)`, where what stands in quotes is a string, as in a model.
    Constructor,
    /// Within a list that only looks like data: a part that does not fit is read as any value.
    Lenient,
  };

  explicit Reader(const ModelInfo& model, Mode mode = Mode::Strict) : model_(model), mode_(mode) {}

  Value read(const Json& json, const TypeInfo& type) const try {
    return read_as(json, type);
  } catch (const MalformedText&) {
    // A universe holds whatever has been put into it, so it is for `has_type` to judge.
    const bool is_universe = type.members_change && model_.dialect == Dialect::CoreAsm;
    if (type.kind == TypeKind::Any || (!is_universe && mode_ != Mode::Lenient)) throw;
    return read_as(json, kAnyType);
  }

  const TypeInfo& type_at(View<std::uint32_t> types, std::size_t index) const {
    return index < types.size() ? model_.types[types[index]] : kAnyType;
  }

 private:
  Value read_as(const Json& json, const TypeInfo& type) const {
    if (type.kind == TypeKind::Data && json.type != Json::Type::Null) return read_data(json, type);
    switch (json.type) {
      case Json::Type::Null:
        return {};
      case Json::Type::Boolean:
        return read_boolean(json.text, type);
      case Json::Type::Number:
        return read_number(json.text, type);
      case Json::Type::String:
        if (type.kind == TypeKind::Any && mode_ == Mode::Constructor && json.opener == '"') {
          return make_string(json.text);
        }
        return read_name(json.text, type);
      case Json::Type::Array:
        return read_list(json, type);
      case Json::Type::Object:
        break;
    }
    if (json.keys.size() != 1) refuse(type, "an object");
    return read_tagged(json.keys[0], json.items[0], type);
  }

  Value read_list(const Json& list, const TypeInfo& type) const {
    const bool is_bare_list =
        type.kind == TypeKind::Sequence && type_at(type.components, 0).kind == TypeKind::Any;
    if (type.kind == TypeKind::Any || is_bare_list) {
      if (const std::optional<DataForm> form = find_data_form(list, model_)) {
        return Reader(model_, list.is_constructor() ? Mode::Constructor : Mode::Lenient)
            .read_fields(*form);
      }
    }
    if (list.is_constructor()) refuse(type, list.items[0].text + "(...)");
    return read_collection(list, form_of_list(type), type);
  }

  Value read_data(const Json& json, const TypeInfo& type) const {
    // JSON can have a constructor only in a string.
    if (json.type == Json::Type::String && trim(json.text).ends_with(')') &&
        mode_ != Mode::Lenient) {
      return read(whole_literal(json.text), type);
    }
    return Reader(model_, json.is_constructor() ? Mode::Constructor : mode_)
        .read_fields(form_of_data(json, type, model_));
  }

  Value read_fields(const DataForm& form) const {
    Builder parts;
    if (form.type->has_tags()) {
      parts.push(Word::element(form.type->families[0], static_cast<std::uint32_t>(form.variant)));
    }
    for (std::size_t index = 0; index < form.fields.size(); ++index) {
      try {
        const TypeInfo& type = model_.types[form.field_types[index]];
        Value field = read(form.fields[index], type);
        const bool needs_value = type.kind != TypeKind::Any && mode_ != Mode::Lenient;
        if (needs_value && field.is_undef()) refuse(type, "undef");
        parts.push(std::move(field));
      } catch (const MalformedField&) {
        throw;
      } catch (const MalformedText& error) {
        throw MalformedField(field_text(model_, *form.type, form.variant, index) + ": " +
                             error.what());
      }
    }
    return parts.finish(Kind::List);
  }

  Value read_boolean(const std::string& text, const TypeInfo& type) const {
    // An enum may well have a constant TRUE.
    if (type.kind == TypeKind::Element) return read_name(text, type);
    if (!admits(type, TypeKind::Boolean)) refuse(type, text);
    return Word::boolean(text[0] == 't' || text[0] == 'T');
  }

  Value real(double number, const TypeInfo& type, const std::string& text) const {
    const bool is_any = type.kind == TypeKind::Any;
    if (type.kind == TypeKind::Number || (is_any && model_.dialect == Dialect::CoreAsm)) {
      return Word::number(number);
    }
    if (type.kind == TypeKind::Complex) return make_complex({number, 0});
    if (!admits(type, TypeKind::Real)) refuse(type, text);
    return Word::real(number);
  }

  Value read_number(const std::string& text, const TypeInfo& type) const {
    const bool is_any_integer = type.kind == TypeKind::Any && model_.dialect == Dialect::AsmetaL &&
                                number_in<std::int64_t>(text);
    if (type.kind == TypeKind::Integer || type.kind == TypeKind::Natural || is_any_integer) {
      const auto integer = number_in<std::int64_t>(whole_digits(text));
      if (!integer || (*integer < 0 && type.kind == TypeKind::Natural)) refuse(type, text);
      return Value::integer(*integer);
    }
    const std::optional<double> number = number_in<double>(text);
    if (!number) refuse(type, text);
    return real(*number, type, text);
  }

  bool draws_on(const TypeInfo& type, std::uint32_t family) const {
    return admits(type, TypeKind::Element) &&
           (type.families.empty() ||
            std::ranges::find(type.families, family) != type.families.end());
  }

  Value read_name(const std::string& text, const TypeInfo& type) const {
    for (std::uint32_t family = 0; family < model_.families.size(); ++family) {
      if (!draws_on(type, family)) continue;
      const View<const char*> named = model_.families[family].named;
      if (const auto* found = std::find(named.begin(), named.end(), text); found != named.end()) {
        return Word::element(family, static_cast<std::uint32_t>(found - named.begin()));
      }
    }
    if (admits(type, TypeKind::String)) return make_string(text);
    if (type.kind == TypeKind::Rule) return read_code(text, type);
    if (type.kind == TypeKind::Element && text.find('!') != std::string::npos) {
      return read_fresh(text, type);
    }
    // NaN and the infinities have names, and no number in JSON.
    if (const auto number = number_in<double>(text); number && !std::isfinite(*number)) {
      return real(*number, type, json_string(text));
    }
    if (std::string_view rest = text; type.kind == TypeKind::Char && !rest.empty()) {
      const char32_t character = take_code_point(rest);
      if (rest.empty()) return Word::character(character);
    }
    refuse(type, json_string(text) + suggestion(text, names_in(type)));
  }

  std::vector<std::string> names_in(const TypeInfo& type) const {
    if (type.kind == TypeKind::Boolean) return {"true", "false"};
    std::vector<std::string> names;
    for (const std::uint32_t family : type.families) {
      const View<const char*> named = model_.families[family].named;
      names.insert(names.end(), named.begin(), named.end());
    }
    return names;
  }

  Value read_fresh(std::string_view text, const TypeInfo& type) const {
    const std::size_t mark = text.rfind('!');
    const std::uint32_t number = number_in<std::uint32_t>(text.substr(mark + 1)).value_or(0);
    const std::string_view domain = text.substr(0, mark);
    std::vector<Word> near;
    for (std::uint32_t family = 0; family < model_.families.size(); ++family) {
      const FamilyInfo& info = model_.families[family];
      std::uint32_t index = 0;
      if (number == 0 || !draws_on(type, family) ||
          __builtin_add_overflow(info.named.size(), number - 1, &index)) {
        continue;
      }
      if (domain == info.name) return Word::element(family, index);
      if (is_in_small_letters(domain, info.name)) near.push_back(Word::element(family, index));
    }
    if (near.size() != 1) refuse(type, json_string(text));
    return near.front();
  }

  Value read_code(const std::string& name, const TypeInfo& type) const {
    for (std::uint32_t code = 0; code < model_.codes.size(); ++code) {
      if (admits(type, TypeKind::Rule) && model_.codes[code].name == name) return Word::code(code);
    }
    refuse(type, json_string(name));
  }

  Value read_complex(const Json& parts, const TypeInfo& type) const {
    constexpr TypeInfo kPart{"Real", TypeKind::Real};
    if (!admits(type, TypeKind::Complex) || parts.items.size() != 2) refuse(type, "a tuple");
    const auto part = [&](std::size_t index) {
      const Value number = read(parts.items[index], kPart);
      if (number.is_undef()) refuse(kPart, "undef");
      return number.word().real();
    };
    return make_complex({part(0), part(1)});
  }

  Value read_tagged(const std::string& tag, const Json& content, const TypeInfo& type) const {
    if (tag == "#fresh") return read_fresh(content.text, type);
    if (tag == "#rule" || tag == "#function") return read_code(content.text, type);
    if (tag == "#real" || tag == "#bigint") return read_number(content.text, type);
    if (tag == "#complex" || (tag == "#tup" && type.kind == TypeKind::Complex)) {
      return read_complex(content, type);
    }
    // CoreASM writes a bag in double brackets.
    if (content.opener == '<' && model_.dialect == Dialect::CoreAsm && content.items.size() == 1) {
      const Json* inner = content.items[0].member("#bag");
      if (inner != nullptr) return read_collection(*inner, kBag, type);
    }
    for (const CollectionForm& form : kTaggedForms) {
      if (form.tag == tag) return read_collection(content, form, type);
    }
    refuse(type, "an object with the key " + json_string(tag));
  }

  Value read_components(const Json& list, Kind kind, const TypeInfo& type) const {
    Builder components;
    for (std::size_t index = 0; index < list.items.size(); ++index) {
      components.push(read(list.items[index], type_at(type.components, index)));
    }
    return components.finish(kind);
  }

  Value read_collection(const Json& list, const CollectionForm& form, const TypeInfo& type) const {
    if (list.type != Json::Type::Array) refuse(type, "a tag without a list");
    if (type.kind == TypeKind::Map && list.items.empty()) return make_collection(Kind::Map, {});
    if (!admits(type, form.type)) refuse(type, form.noun);
    if (form.kind == Kind::Tuple) {
      if (type.kind == TypeKind::Product && list.items.size() != type.components.size()) {
        refuse(type, "a tuple of " + counted(list.items.size(), "value"));
      }
      return read_components(list, Kind::Tuple, type);
    }
    Builder collection;
    for (const Json& item : list.items) {
      if (form.kind != Kind::Map) {
        collection.push(read(item, type_at(type.components, 0)));
      } else if (item.type == Json::Type::Array && item.items.size() == 2) {
        collection.push(read_components(item, Kind::List, type));
      } else {
        refuse(type, "an entry that is not a key and a value");
      }
    }
    return collection.finish(form.kind);
  }

  const ModelInfo& model_;
  Mode mode_;
};

Value read_declared(const Json& json, const TypeInfo& type, const ModelInfo& model,
                    DataInputs data) {
  const bool is_unchecked = data == DataInputs::AsRecorded && type.kind == TypeKind::Data;
  return Reader(model, is_unchecked ? Reader::Mode::Lenient : Reader::Mode::Strict)
      .read(json, type);
}

}  // namespace

Value value_from_json(const Json& json, std::uint32_t type, const ModelInfo& model,
                      DataInputs data) {
  return read_declared(json, model.types[type], model, data);
}

std::vector<Value> arguments_from_json(const std::vector<Json>& arguments,
                                       const FunctionInfo& function, const ModelInfo& model,
                                       DataInputs data) {
  if (!function.variadic && arguments.size() != function.parameters.size()) {
    throw MalformedText("expected " + counted(function.parameters.size(), "argument") +
                        ", but found " + std::to_string(arguments.size()));
  }
  const Reader reader(model);
  std::vector<Value> values;
  for (const Json& argument : arguments) {
    const TypeInfo& type =
        function.variadic ? kAnyType : reader.type_at(function.parameters, values.size());
    values.push_back(read_declared(argument, type, model, data));
  }
  if (function.variadic) return {make_collection(Kind::List, {values.data(), values.size()})};
  return values;
}

Value value_from_line(std::string_view line, std::uint32_t type, const ModelInfo& model) {
  line = trim(line);
  const bool starts_with_typographic_quote = line.starts_with("\u201C");
  if (model.types[type].kind == TypeKind::String && !line.starts_with('"') &&
      !starts_with_typographic_quote && line != "undef") {
    return make_string(line);
  }
  return value_from_json(whole_literal(line), type, model);
}

}  // namespace asmc::rt
