#include "sema/conditions.h"

#include <utility>

#include "absl/strings/ascii.h"
#include "llvm/ADT/STLExtras.h"

namespace asmc::sema {
namespace {

// More would bury the one that matters, and each costs a compiled routine.
constexpr std::size_t kMaxWitnesses = 8;

bool mentions_variable(const Model& model, const Node& node) {
  if (node.kind == NodeKind::Variable) {
    return model.variables[node.get<VariableId>()].binding != Binding::Dynamic;
  }
  return llvm::any_of(node.children,
                      [&](const Node& child) { return mentions_variable(model, child); });
}

bool is_worth_showing(const Model& model, const Node& node) {
  if (node.kind == NodeKind::Read) return model.functions[node.get<FunctionId>()].shown;
  return node.kind == NodeKind::Call && !model.routines[node.get<RoutineId>()].name.empty();
}

void find_witnesses(Model& model, const Sources& sources, const Node& node,
                    std::vector<Witness>& witnesses) {
  if (witnesses.size() == kMaxWitnesses) return;
  if (node.span.valid() && is_worth_showing(model, node) && !mentions_variable(model, node)) {
    std::string text = one_line_text(sources, node.span);
    if (llvm::none_of(witnesses, [&](const Witness& known) { return known.text == text; })) {
      witnesses.push_back({std::move(text), add_routine(model, RoutineKind::Term, {}, node)});
    }
  }
  for (const Node& child : node.children) find_witnesses(model, sources, child, witnesses);
}

// The length of the comment or string literal that `text` begins with, or else 1.
std::size_t token_length(std::string_view text) {
  const auto up_to = [&](std::string_view end) {
    const std::size_t found = text.find(end, 2);
    return found == std::string_view::npos ? text.size() : found + end.size();
  };
  if (text.starts_with("//")) return up_to("\n");
  if (text.starts_with("/*")) return up_to("*/");
  if (text.front() != '"') return 1;
  std::size_t length = 1;
  while (length < text.size() && text[length] != '"') length += text[length] == '\\' ? 2 : 1;
  return std::min(length + 1, text.size());
}

}  // namespace

std::string one_line_text(const Sources& sources, Span span) {
  std::string line;
  for (std::string_view rest = sources.text(span); !rest.empty();) {
    const std::string_view token = rest.substr(0, token_length(rest));
    rest.remove_prefix(token.size());
    const bool is_comment = token.size() > 1 && token.front() == '/';
    if (!is_comment && !absl::ascii_isspace(token.front())) {
      line += token;
    } else if (!line.empty() && line.back() != ' ') {
      line += ' ';
    }
  }
  absl::StripTrailingAsciiWhitespace(&line);
  return line;
}

RoutineId add_routine(Model& model, RoutineKind kind, std::vector<VariableId> parameters,
                      Node body) {
  const Span span = body.span;
  return model.routines.add(
      {.span = span, .kind = kind, .parameters = std::move(parameters), .body = std::move(body)});
}

Condition make_condition(Model& model, const Sources& sources, std::string name, Span span,
                         Node term) {
  Condition condition{.name = std::move(name), .text = one_line_text(sources, span), .span = span};
  find_witnesses(model, sources, term, condition.witnesses);
  condition.holds = add_routine(model, RoutineKind::Term, {}, std::move(term));
  return condition;
}

}  // namespace asmc::sema
