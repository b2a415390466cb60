// What `--bound` says: numbers, ranges of integers, names and strings, with commas between them.
#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <stdexcept>

#include "llvm/ADT/STLExtras.h"
#include "tools/solver/encoding/inputs.h"
#include "tools/solver/values/collections.h"

namespace asmc::solver {
namespace {

using sema::TypeKind;

std::optional<Value> named_value(const sema::Model& model, const sema::Type& type,
                                 const std::string& word) {
  if (word == "undef") return undef();
  if (type.kind == TypeKind::Boolean && (word == "true" || word == "false"))
    return truth(boolean(word == "true"));
  const bool is_quoted =
      word.size() >= 2 && word.front() == '"' && word.find_first_of("\"\\", 1) == word.size() - 1;
  if (type.kind == TypeKind::String && is_quoted) return string(word.substr(1, word.size() - 2));
  for (const sema::FamilyId family : type.families) {
    const std::vector<std::string>& names = model.families[family].named;
    const auto found = llvm::find(names, word);
    if (found != names.end())
      return Value(
          Form{Kind::Named, family.index, static_cast<std::uint32_t>(found - names.begin())});
  }
  return std::nullopt;
}

Generators bound_part(const sema::Model& model, const sema::Type& type, const std::string& word) {
  if (const std::optional<Value> value = named_value(model, type, word))
    return {{{}, boolean(true), *value}};
  const std::vector<std::string> ends = absl::StrSplit(word, "..");
  std::int64_t first = 0;
  std::int64_t last = 0;
  if (type.kind >= TypeKind::Integer && type.kind <= TypeKind::Number && ends.size() <= 2 &&
      absl::SimpleAtoi(ends.front(), &first) && absl::SimpleAtoi(ends.back(), &last) &&
      first <= last) {
    Generators members =
        integer_range(Kind::Set, integer(first), integer(last)).cases()[0].contents->generators;
    for (Generator& member : members) {
      if (type.kind == TypeKind::Real)
        member.item = {{Kind::Real}, to_real(member.item.cases()[0].scalar)};
    }
    return members;
  }
  if (double real = 0; absl::SimpleAtod(word, &real) && std::isfinite(real)) {
    if (type.kind == TypeKind::Real) return {{{}, boolean(true), {{Kind::Real}, decimal(real)}}};
    if (type.kind == TypeKind::Number) return {{{}, boolean(true), number(decimal(real))}};
  }
  throw std::invalid_argument("'" + word + "' is no number, range, name or plain string in " +
                              type.name);
}

const sema::Type& bounded_type(const sema::Model& model, const std::string& name) {
  for (const sema::Function& function : model.functions) {
    const bool is_input =
        function.role == sema::Role::Monitored || function.role == sema::Role::Shared;
    if (is_input && function.name == name) return model.types[function.result];
  }
  const auto found =
      llvm::find_if(model.types, [&](const sema::Type& type) { return type.name == name; });
  if (found == model.types.end())
    throw std::invalid_argument("'" + name + "' is neither an input nor a domain");
  return *found;
}

}  // namespace

void add_bound(Encoding& encoding, const std::string& text) {
  const std::size_t split = text.find('=');
  if (split == std::string::npos) throw std::invalid_argument("expected NAME=VALUES");
  const std::string name = text.substr(0, split);
  const sema::Type& type = bounded_type(encoding.model, name);
  const std::vector<std::string> words = absl::StrSplit(text.substr(split + 1), ',');
  for (const std::string& word : words) {
    llvm::append_range(
        encoding.bounds[name],
        bound_part(encoding.model, type, std::string(absl::StripAsciiWhitespace(word))));
  }
}

}  // namespace asmc::solver
