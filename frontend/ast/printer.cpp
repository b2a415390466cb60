// Prints a node on one line with its position and plain fields, and its children indented below:
//
//   UpdateRule 7:3
//     location: ApplyTerm 7:3 name=x
#include "frontend/ast/printer.h"

#include <type_traits>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "frontend/ast/fields.h"
#include "frontend/ast/spelling.h"

namespace asmc::ast {
namespace {

std::string plain_text(const Name& name) { return name.text; }
std::string plain_text(double number) { return absl::StrCat(number); }
std::string plain_text(const std::string& text) {
  return absl::StrCat("\"", absl::Utf8SafeCEscape(text), "\"");
}
std::string plain_text(const Names& names) {
  std::string text;
  for (const Name& name : names) absl::StrAppend(&text, text.empty() ? "" : ",", name.text);
  return text;
}
template <class Enum, class = std::enable_if_t<std::is_enum_v<Enum>>>
std::string plain_text(Enum value) {
  return std::string(spelling(value));
}

template <class T>
concept Plain = requires(const T& value) {
  plain_text(value);
};

// Appends the plain fields to the current line. False flags and absent names are left out.
struct AttributePrinter {
  template <class T>
  void operator()(const char* name, const T& value, const auto&... rest) {
    if constexpr (std::is_same_v<T, bool>) {
      if (value) absl::StrAppend(&out, " ", name);
    } else if constexpr (Plain<T>) {
      const std::string text = plain_text(value);
      if (!text.empty()) absl::StrAppend(&out, " ", name, "=", text);
    }
    if constexpr (sizeof...(rest) != 0) (*this)(rest...);
  }

  std::string& out;
};

// Prints the other fields, each on a line of its own.
struct ChildPrinter {
  template <class T>
  void operator()(const char* name, const T& value, const auto&... rest) {
    if constexpr (!Plain<T>) print(name, value);
    if constexpr (sizeof...(rest) != 0) (*this)(rest...);
  }

  template <class T>
  void print(const char* name, const std::vector<T>& values) {
    for (const T& value : values) print(name, value);
  }

  template <class T>
  void print(const char* name, const T& value) {
    if constexpr (std::is_pointer_v<T>) {
      if (value) print_node(name, *value);
    } else {
      absl::StrAppend(&out, std::string(2 * depth, ' '), name, ":");
      print_fields([&](auto& visitor) { fields(value, visitor); });
    }
  }

  void print_node(const char* name, const Node& node) {
    const Position position = sources.locate(node.span);
    absl::StrAppend(&out, std::string(2 * depth, ' '), name, ": ",
                    std::string(kind_name(node.kind)), " ", position.line, ":", position.column);
    print_fields([&](auto& visitor) { visit_fields(node, visitor); });
  }

  void print_fields(auto list_fields) {
    AttributePrinter attributes{out};
    list_fields(attributes);
    out += '\n';
    ChildPrinter children{sources, out, depth + 1};
    list_fields(children);
  }

  const Sources& sources;
  std::string& out;
  size_t depth = 0;
};

}  // namespace

std::string print(const Unit& unit, const Sources& sources) {
  std::string out = unit.language == Language::AsmetaL ? "AsmetaL" : "CoreASM";
  ChildPrinter{sources, out}.print_fields([&](auto& visitor) {
    visitor("name", unit.name, "is_module", unit.is_module, "asynchronous", unit.asynchronous,
            "decls", unit.decls);
  });
  return out;
}

std::string print(const Scenario& scenario, const Sources& sources) {
  std::string out = "Avalla";
  ChildPrinter{sources, out}.print_fields([&](auto& visitor) {
    visitor("name", scenario.name, "model_path", scenario.model_path, "invariants",
            scenario.invariants, "commands", scenario.commands);
  });
  return out;
}

}  // namespace asmc::ast
