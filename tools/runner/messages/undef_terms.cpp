// Generated code keeps no record of where a value came from. So the text at fault is read again,
// and its locations are looked up in the state that the failed step has left as it was.
#include "tools/runner/messages/undef_terms.h"

#include <asmc/collections.h>
#include <asmc/declared_types.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "support/utf8.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/messages/model_files.h"

namespace asmc::rt {
namespace {

std::string_view text_at(std::string_view line, const SourcePosition& position) {
  const auto skip = [](std::string_view text, std::size_t characters) {
    for (; characters > 0 && !text.empty(); --characters) take_code_point(text);
    return text;
  };
  const std::string_view from = skip(line, position.column - 1);
  return from.substr(0, from.size() - skip(from, position.length).size());
}

bool is_in_name(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_' ||
         character == '$';
}

/// A name or number with its arguments, if it has any.
struct Term {
  std::string_view text;
  std::string_view name;
  std::vector<std::string_view> arguments;
};

/// The term that the text starts with. Its name is empty if there is none.
Term first_term(std::string_view text) {
  const std::string_view name(text.begin(), std::ranges::find_if_not(text, is_in_name));
  Term term{name, name};
  std::size_t start = text.find_first_not_of(' ', name.size());
  if (start == std::string_view::npos || text[start] != '(') return term;
  std::size_t depth = 0;
  for (std::size_t end = start; end < text.size(); ++end) {
    if (std::string_view("([{").find(text[end]) != std::string_view::npos) ++depth;
    if (std::string_view(")]}").find(text[end]) != std::string_view::npos) --depth;
    if (depth == 0 || (depth == 1 && text[end] == ',')) {
      term.arguments.push_back(trim(text.substr(start + 1, end - start - 1)));
      start = end;
    }
    if (depth == 0) return {text.substr(0, end + 1), name, term.arguments};
  }
  return {};
}

// These give undef for an empty collection, or for a position or a key that it lacks.
bool is_partial_function(const Term& term) {
  constexpr std::string_view kNames[] = {"head", "last",      "peek",     "nth",
                                         "at",   "chooseone", "toNumber", "toChar"};
  return !term.arguments.empty() && std::ranges::count(kNames, term.name) != 0;
}

/// Whether a sequence in the rule around the position assigns the term before that position. Then
/// its value in the state that the step began in says little.
bool is_assigned_before(const Term& term, SourcePosition position) {
  constexpr std::uint32_t kMostLines = 200;
  const std::optional<std::string> last = source_line(position);
  std::string rule = last.value_or("").substr(0, position.column - 1);
  for (std::uint32_t count = 0; count < kMostLines && position.line > 1; ++count) {
    if (rule.find("rule ") != std::string::npos) break;
    --position.line;
    rule.insert(0, source_line(position).value_or("") + ' ');
  }
  for (std::size_t at = rule.find(term.text, rule.find("seq")); at != std::string::npos;
       at = rule.find(term.text, at + 1)) {
    const std::string_view after = trim(std::string_view(rule).substr(at + term.text.size()));
    if (at != 0 && !is_in_name(rule[at - 1]) && after.starts_with(":=")) return true;
  }
  return false;
}

class Inspector {
 public:
  explicit Inspector(Engine& engine) : engine_(engine), model_(engine.model()) {}

  /// Empty unless the term is a location that is undef, or may well be.
  std::string remark_on(const Term& term) {
    const std::optional<std::uint32_t> function = function_of(term);
    if (!function) return "";
    const std::optional<std::vector<Value>> arguments = arguments_of(term, *function);
    const FunctionInfo& info = model_.functions[*function];
    if (!arguments) {
      if (!has_gaps(*function)) return "";
      return std::string(term.text) + " may be undef, since not every location of " + info.name +
             " has a value";
    }
    const std::optional<Value> value = engine_.peek(*function, items_of(*arguments));
    if (!value || !value->is_undef()) return "";
    return location_text(model_, *function, items_of(*arguments)) +
           " was undef when this step began";
  }

 private:
  /// None also if overloads leave a doubt.
  std::optional<std::uint32_t> function_of(const Term& term) const {
    std::optional<std::uint32_t> found;
    for (std::uint32_t function = 0; function < model_.functions.size(); ++function) {
      const FunctionInfo& info = model_.functions[function];
      if (!info.shown || info.name != term.name || info.role == Role::Universe) continue;
      if (!info.variadic && info.parameters.size() != term.arguments.size()) continue;
      if (std::exchange(found, function)) return std::nullopt;
    }
    return found;
  }

  bool has_gaps(std::uint32_t function) {
    constexpr std::size_t kMostLocations = 1U << 16U;
    const FunctionInfo& info = model_.functions[function];
    if (is_input(info)) return false;
    std::optional<std::vector<std::vector<Value>>> domain;
    engine_.look([&] {
      domain = combinations_of_types(engine_.machine(), info.parameters, kMostLocations);
    });
    if (!domain) return !engine_.machine().storage(function).layout().blank.is_unset();
    return std::ranges::any_of(*domain, [&](const std::vector<Value>& arguments) {
      return engine_.peek(function, items_of(arguments)) == Value();
    });
  }

  std::optional<std::vector<Value>> arguments_of(const Term& term, std::uint32_t function) {
    std::vector<Value> values;
    for (const std::string_view argument : term.arguments) {
      std::optional<Value> value = value_of(argument);
      if (!value) return std::nullopt;
      values.push_back(std::move(*value));
    }
    if (!model_.functions[function].variadic) return values;
    return std::vector{make_collection(Kind::List, items_of(values))};
  }

  /// Of a whole number, a named element or a location.
  std::optional<Value> value_of(std::string_view text) {
    const Term term = first_term(text);
    if (text.empty() || term.text != text) return std::nullopt;
    if (const auto number = number_in<std::int32_t>(text)) return Value::integer(*number);
    for (std::uint32_t family = 0; family < model_.families.size(); ++family) {
      const View<const char*> named = model_.families[family].named;
      if (const auto* found = std::find(named.begin(), named.end(), text); found != named.end()) {
        return Word::element(family, static_cast<std::uint32_t>(found - named.begin()));
      }
    }
    const std::optional<std::uint32_t> function = function_of(term);
    if (!function) return std::nullopt;
    const std::optional<std::vector<Value>> arguments = arguments_of(term, *function);
    return arguments ? engine_.peek(*function, items_of(*arguments)) : std::nullopt;
  }

  Engine& engine_;
  const ModelInfo& model_;
};

}  // namespace

Failure explained_failure(Engine& engine) {
  Failure failure = engine.failure();
  if (failure.kind != FailureKind::Error || failure.step == 0 ||
      !failure.message.ends_with("undef")) {
    return failure;
  }
  const std::string line = source_line(failure.position).value_or("");
  std::vector<Failure::Note> notes;
  Inspector inspector(engine);
  const std::string_view whole = text_at(line, failure.position);
  std::string doubtful;
  for (std::string_view text = whole; !text.empty();) {
    const Term term = first_term(text);
    std::string remark = inspector.remark_on(term);
    // Had an argument been undef, the fault would be the call's own.
    const bool is_suspect = remark.empty() && term.text != whole && is_partial_function(term);
    if (is_suspect) remark = std::string(term.text) + " may have given undef";
    if (!remark.empty() && !is_suspect && is_assigned_before(term, failure.position)) {
      doubtful = std::exchange(remark, "");
    }
    if (!remark.empty() && std::ranges::count(notes, remark, &Failure::Note::text) == 0) {
      notes.push_back({{}, std::move(remark)});
    }
    text.remove_prefix(is_suspect ? term.text.size() : std::max<std::size_t>(term.name.size(), 1));
  }
  if (notes.empty() && !doubtful.empty()) notes.push_back({{}, std::move(doubtful)});
  failure.notes.insert(failure.notes.begin(), notes.begin(), notes.end());
  return failure;
}

}  // namespace asmc::rt
