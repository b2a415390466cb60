#include "sema/conditions.h"

#include <set>
#include <utility>

#include "absl/strings/ascii.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/ir/build.h"
#include "sema/ir/walk.h"

namespace asmc::sema {
namespace {

// More would bury the one that matters, and each costs a compiled routine.
constexpr std::size_t kMaxWitnesses = 8;
// Each of these has a copy of the quantifiers around it.
constexpr std::size_t kMaxQuantifiedWitnesses = 3;

/// Gathers the parts of a condition that are worth showing. Inside a quantifier they are shown for
/// the first binding that decides it.
class WitnessFinder {
 public:
  WitnessFinder(Model& model, const Sources& sources) : model_(model), sources_(sources) {}

  std::vector<Witness> find(const Node& term) && {
    visit(term, Reach::Always);
    for (Candidate& inner : quantified_) add(std::move(inner));
    return std::move(witnesses_);
  }

 private:
  enum class Reach : std::uint8_t { Always, UnderGuard };

  struct Candidate {
    std::string source;
    /// Whether the value is a list of the text to show and the value itself.
    bool has_own_text = false;
    Node value;
  };

  void visit(const Node& node, Reach reach) {
    if (witnesses_.size() == kMaxWitnesses) return;
    if (node.span.valid() && is_worth_showing(node) && is_closed(node)) consider(node, reach);
    if ((node.is(QueryKind::Exists) || node.is(QueryKind::Every)) && is_closed(node))
      return visit_quantifier(node);
    for (const Node& child : node.children) {
      visit(child, reach);
      if (node.kind == NodeKind::If || node.kind == NodeKind::ShortCircuit)
        reach = Reach::UnderGuard;
    }
  }

  void visit_quantifier(const Node& quantifier) {
    for (const Node& range : quantifier.ranges()) visit(range, Reach::UnderGuard);
    quantifiers_.push_back(&quantifier);
    const std::size_t before = quantified_.size();
    visit(quantifier.guard(), Reach::Always);
    if (quantified_.size() == before) {
      for (const VariableId variable : quantifier.variables) {
        add_quantified(
            {model_.variables[variable].name, false, Build{quantifier.span}.variable(variable)});
      }
    }
    quantifiers_.pop_back();
  }

  bool is_worth_showing(const Node& node) const {
    if (node.kind == NodeKind::Read) return model_.functions[node.get<FunctionId>()].shown;
    return node.kind == NodeKind::Call && !name_of(node).empty();
  }

  const std::string& name_of(const Node& use) const {
    return use.kind == NodeKind::Read ? model_.functions[use.get<FunctionId>()].name
                                      : model_.routines[use.get<RoutineId>()].name;
  }

  /// Whether it needs no variables but those of the quantifiers around it.
  bool is_closed(const Node& node) const {
    return llvm::all_of(free_variables(model_, node), [&](VariableId variable) {
      return llvm::any_of(quantifiers_, [&](const Node* quantifier) {
        return llvm::is_contained(quantifier->variables, variable);
      });
    });
  }

  void consider(const Node& use, Reach reach) {
    std::string source = one_line_text(sources_, use.span);
    if (free_variables(model_, use).empty()) return add({std::move(source), false, use});
    // Without its guard, a computed argument would seem to lie outside the function's domain, which
    // makes all its reads slower.
    const auto is_computed = [](const Node& argument) { return !argument.children.empty(); };
    if (reach == Reach::UnderGuard && llvm::any_of(use.children, is_computed)) return;
    const Build build{use.span};
    std::vector<Node> pieces;
    for (const Node& argument : use.children) {
      pieces.push_back(build.string(pieces.empty() ? name_of(use) + "(" : ", "));
      pieces.push_back(argument);
    }
    pieces.push_back(build.string(")"));
    Node text = build.operate(op::kFormat, std::move(pieces));
    add_quantified(
        {std::move(source), true, build.operate(op::kMakeList, nodes(std::move(text), use))});
  }

  void add_quantified(Candidate candidate) {
    if (quantified_.size() == kMaxQuantifiedWitnesses) return;
    if (std::ranges::count(quantified_, candidate.source, &Candidate::source) != 0) return;
    for (const Node* quantifier : llvm::reverse(quantifiers_)) {
      candidate.value = at_first_binding(*quantifier, std::move(candidate.value));
    }
    quantified_.push_back(std::move(candidate));
  }

  /// The term's value where the quantifier stops. It fails, and so is not shown, if that is
  /// nowhere.
  Node at_first_binding(Node quantifier, Node term) {
    const Build build{quantifier.span};
    const VariableId found = model_.variables.add({"witness", Binding::Mutable});
    Node stop = build.node(NodeKind::Block,
                           nodes(build.assign(found, std::move(term)), build.boolean(true)));
    // The body of a `forall` becomes a guard, so that it treats undef as an invariant does.
    Node& guard = quantifier.guard();
    guard = quantifier.is(QueryKind::Every)
                ? build.branch(std::move(guard), build.boolean(false), std::move(stop))
                : build.branch(std::move(guard), std::move(stop), build.boolean(false));
    quantifier.payload = Query{QueryKind::Exists};
    return build.let(found, build.undef(),
                     build.branch(std::move(quantifier), build.variable(found),
                                  build.fail("no binding decides this")));
  }

  void add(Candidate candidate) {
    if (witnesses_.size() == kMaxWitnesses || !known_.insert(candidate.source).second) return;
    witnesses_.push_back({candidate.has_own_text ? "" : std::move(candidate.source),
                          add_routine(model_, RoutineKind::Term, {}, std::move(candidate.value))});
  }

  Model& model_;
  const Sources& sources_;
  std::vector<const Node*> quantifiers_;
  std::vector<Candidate> quantified_;
  std::set<std::string> known_;
  std::vector<Witness> witnesses_;
};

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

Condition make_condition(Model& model, const Sources& sources, std::string name, Span span,
                         Node term) {
  Condition condition{.name = std::move(name), .text = one_line_text(sources, span), .span = span};
  condition.witnesses = WitnessFinder(model, sources).find(term);
  condition.holds = add_routine(model, RoutineKind::Term, {}, std::move(term));
  return condition;
}

}  // namespace asmc::sema
