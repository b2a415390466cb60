#include "tools/solver/proof/spelling.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>

#include <array>
#include <charconv>

#include "support/quoting.h"
#include "support/utf8.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

/// A solution does not list the members of an unbounded collection, so these numbers are tried.
constexpr Interval kTriedNumbers{-16, 255};

constexpr std::size_t kMostShownItems = 12;

}  // namespace

std::string Speller::spell(const Values& values) const {
  return absl::StrJoin(values, ", ",
                       [&](std::string* text, const Value& value) { *text += spell(value); });
}

std::string Speller::spell(const Value& value) const {
  for (const Case& each : value.cases()) {
    if (solver_.holds(each.guard)) return spell(each);
  }
  return spell(undef());
}

std::string Speller::name(const std::string& text) const {
  return notation_ == Notation::Json ? json_string(text) : text;
}

std::string Speller::tagged(const char* tag, const std::string& json) const {
  return absl::StrCat("{\"#", tag, "\":", json, "}");
}

std::string Speller::spell_real(Term number) const {
  std::array<char, 32> buffer{};
  return {buffer.data(),
          std::to_chars(buffer.begin(), buffer.end(), solver_.real_value(number)).ptr};
}

std::string Speller::spell(const Case& value) const {
  const bool is_json = notation_ == Notation::Json;
  const auto number = [&] { return solver_.integer_value(value.scalar).value_or(0); };
  switch (value.kind()) {
    case Kind::Undef:
      return is_json ? "null" : "undef";
    case Kind::Broken:
      return is_json ? "null" : "a value that cannot be computed";
    case Kind::Bool:
      return solver_.holds(value.scalar) ? "true" : "false";
    case Kind::Integer:
      return solver_.integer_value(value.scalar) ? std::to_string(number())
                                                 : spell_real(value.scalar);
    case Kind::Real: {
      const std::string text = spell_real(value.scalar);
      return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
    }
    case Kind::Number:
      return spell_real(value.scalar);
    case Kind::Char: {
      std::string text;
      append_utf8(text, static_cast<char32_t>(number()));
      return json_string(text);
    }
    case Kind::String:
      return json_string(text_of(number()));
    case Kind::Named:
      return name(model_.families[{value.form.tag}].named[value.form.index]);
    case Kind::Fresh: {
      const std::string text =
          name(absl::StrCat(model_.families[{value.form.tag}].name, "!", number() + 1));
      return is_json ? tagged("fresh", text) : text;
    }
    case Kind::Code:
      return is_json ? tagged("rule", name(model_.codes[{value.form.tag}].name))
                     : "@" + model_.codes[{value.form.tag}].name;
    default:
      return spell_collection(value);
  }
}

Values Speller::items_of(const Case& collection) const {
  Values items;
  for (const Generator& generator : members_of(collection).generators) {
    if (generator.variables.empty() && solver_.holds(generator.guard))
      items.push_back(generator.item);
    if (generator.variables.size() != 1 || generator.variables[0]->sort != Sort::Int) continue;
    for (const Term tried : integers_in(kTriedNumbers)) {
      Substitution put(generator.variables, {tried});
      if (solver_.holds(put(generator.guard))) items.push_back(substituted(generator.item, put));
    }
  }
  return items;
}

std::string Speller::spell_collection(const Case& collection) const {
  Values members = items_of(collection);
  const bool is_cut = notation_ == Notation::Model && members.size() > kMostShownItems;
  if (is_cut) members.resize(kMostShownItems);
  const std::string items = spell(members) + (is_cut ? ", ..." : "");
  const auto enclosed = [&](const char* tag, const char* open, const char* close) {
    return notation_ == Notation::Json ? tagged(tag, "[" + items + "]") : open + items + close;
  };
  if (is_set(collection.kind())) return enclosed("set", "{", "}");
  if (collection.kind() == Kind::Tuple) return enclosed("tup", "(", ")");
  if (collection.kind() == Kind::Bag) return enclosed("bag", "<", ">");
  return collection.kind() == Kind::Map ? enclosed("map", "{", "}") : "[" + items + "]";
}

}  // namespace asmc::solver
