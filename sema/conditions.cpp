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
constexpr std::size_t kMaxQuantifiedWitnesses = 4;

constexpr const Operation* kConnectives[] = {&op::kIsTrue,   &op::kNot,          &op::kAnd,
                                             &op::kOr,       &op::kLiftedNot,    &op::kStrictAnd,
                                             &op::kStrictOr, &op::kStrictImplies};

bool is_quantifier(const Node& node) {
  return node.is(QueryKind::Exists) || node.is(QueryKind::Every);
}

bool joins_conditions(const Node& node) {
  return node.kind == NodeKind::If || node.kind == NodeKind::ShortCircuit ||
         (node.kind == NodeKind::Operate &&
          llvm::is_contained(kConnectives, node.get<const Operation*>()));
}

/// Gathers the parts of a condition that are worth showing. A quantifier, also one in a function
/// that the condition calls, shows its variables and its parts for the first binding that decides
/// it.
class WitnessFinder {
 public:
  WitnessFinder(Model& model, const Sources& sources) : model_(model), sources_(sources) {}

  std::vector<Witness> find(const Node& term) && {
    visit(term, {});
    for (Candidate& inner : quantified_) add(std::move(inner));
    std::vector<Witness> all;
    for (Candidate& binding : bindings_) all.push_back(witness_of(std::move(binding)));
    llvm::append_range(all, witnesses_);
    return all;
  }

 private:
  /// Where a term stands.
  struct Setting {
    bool is_guarded = false;
    /// Only connectives, quantifiers and calls lead to it.
    bool is_condition = true;
    /// It is in the text of a callee, and in no quantifier there.
    bool is_remote = false;
  };

  struct Candidate {
    std::string source;
    /// Whether the value is a list of the text to show and the value itself.
    bool has_own_text = false;
    Node value;
  };

  void visit(const Node& node, Setting setting) {
    // Taken out of a Shift, a term would read other locations.
    if (node.kind == NodeKind::Shift || (setting.is_remote && !setting.is_condition)) return;
    if (!setting.is_remote && node.span.valid() && is_worth_showing(node) && is_closed(node)) {
      consider(node, setting);
    }
    if (is_quantifier(node) && is_closed(node)) return visit_quantifier(node, setting);
    if (node.kind == NodeKind::Let && is_closed(node)) return visit_let(node, setting);
    if (node.kind == NodeKind::Call && setting.is_condition && is_closed(node)) visit_callee(node);
    setting.is_condition &= joins_conditions(node);
    for (const Node& child : node.children) {
      visit(child, setting);
      setting.is_guarded |= node.kind == NodeKind::If || node.kind == NodeKind::ShortCircuit;
    }
  }

  void visit_let(const Node& let, Setting setting) {
    visit(let.children[0], setting);
    const bool is_plain = model_.variables[let.variables[0]].binding == Binding::Value;
    if (is_plain) binders_.push_back(Build{let.span}.let(let.variables[0], let.children[0], {}));
    visit(let.children[1], setting);
    if (is_plain) binders_.pop_back();
  }

  void visit_callee(const Node& call) {
    if (!callees_.insert(call.get<RoutineId>()).second) return;
    // Making a witness adds a routine, which moves the others.
    const Routine callee = model_.routines[call.get<RoutineId>()];
    const Build build{call.span};
    const std::size_t depth = binders_.size();
    for (const auto [parameter, argument] : llvm::zip(callee.parameters, call.children)) {
      binders_.push_back(build.let(parameter, argument, {}));
    }
    visit(callee.body, {.is_remote = true});
    binders_.resize(depth);
  }

  void visit_quantifier(const Node& quantifier, Setting setting) {
    for (const Node& range : quantifier.ranges()) visit(range, {true, false, setting.is_remote});
    binders_.push_back(quantifier);
    add_quantified(binding_of(quantifier), bindings_);
    visit(quantifier.guard(), {.is_condition = setting.is_condition});
    binders_.pop_back();
  }

  /// Shows as `x = 1, y = 2`.
  Candidate binding_of(const Node& quantifier) const {
    const Build build{quantifier.span};
    std::string names;
    std::vector<Node> pieces;
    for (const VariableId variable : quantifier.variables) {
      const std::string& name = model_.variables[variable].name;
      pieces.push_back(build.string(names.empty() ? name : ", " + name));
      names += name + " ";
      if (variable == quantifier.variables.back()) break;
      pieces.push_back(build.string(" = "));
      pieces.push_back(build.operate(op::kQuote, nodes(build.variable(variable))));
    }
    return {names + one_line_text(sources_, quantifier.span), true,
            build.list(nodes(build.operate(op::kFormat, std::move(pieces)),
                             build.variable(quantifier.variables.back())))};
  }

  bool is_worth_showing(const Node& node) const {
    if (node.kind == NodeKind::Read) return model_.functions[node.get<FunctionId>()].shown;
    return node.kind == NodeKind::Call && !name_of(node).empty();
  }

  const std::string& name_of(const Node& use) const {
    return use.kind == NodeKind::Read ? model_.functions[use.get<FunctionId>()].name
                                      : model_.routines[use.get<RoutineId>()].name;
  }

  /// Whether it needs no variables but those of the binders around it.
  bool is_closed(const Node& node) const {
    return llvm::all_of(free_variables(model_, node), [&](VariableId variable) {
      return llvm::any_of(binders_, [&](const Node& binder) {
        return llvm::is_contained(binder.variables, variable);
      });
    });
  }

  void consider(const Node& use, Setting setting) {
    std::string source = one_line_text(sources_, use.span);
    if (free_variables(model_, use).empty()) return add({std::move(source), false, use});
    // Without its guard, a computed argument would seem to lie outside the function's domain, which
    // makes all its reads slower.
    const auto is_computed = [](const Node& argument) { return !argument.children.empty(); };
    if (setting.is_guarded && llvm::any_of(use.children, is_computed)) return;
    const Build build{use.span};
    std::vector<Node> pieces;
    for (const Node& argument : use.children) {
      pieces.push_back(build.string(pieces.empty() ? name_of(use) + "(" : ", "));
      pieces.push_back(build.operate(op::kQuote, nodes(argument)));
    }
    pieces.push_back(build.string(")"));
    Node text = build.operate(op::kFormat, std::move(pieces));
    add_quantified({std::move(source), true, build.list(nodes(std::move(text), use))}, quantified_);
  }

  void add_quantified(Candidate candidate, std::vector<Candidate>& all) {
    if (all.size() == kMaxQuantifiedWitnesses) return;
    if (std::ranges::count(all, candidate.source, &Candidate::source) != 0) return;
    for (const Node& binder : llvm::reverse(binders_)) {
      candidate.value = binder.kind == NodeKind::Let
                            ? Build{binder.span}.let(binder.variables[0], binder.children[0],
                                                     std::move(candidate.value))
                            : at_first_binding(binder, std::move(candidate.value));
    }
    all.push_back(std::move(candidate));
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
    witnesses_.push_back(witness_of(std::move(candidate)));
  }

  Witness witness_of(Candidate candidate) {
    return {candidate.has_own_text ? "" : std::move(candidate.source),
            add_routine(model_, RoutineKind::Term, {}, std::move(candidate.value))};
  }

  Model& model_;
  const Sources& sources_;
  /// The quantifiers and the Lets around the term that is being visited.
  std::vector<Node> binders_;
  std::set<RoutineId> callees_;
  std::vector<Candidate> bindings_;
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
