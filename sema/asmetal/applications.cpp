// Function applications, operators included, and locations.
#include <limits>
#include <utility>

#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/declarations.h"
#include "sema/asmetal/library.h"
#include "sema/asmetal/overloads.h"
#include "sema/asmetal/terms.h"

namespace asmc::sema::asmetal {
namespace {

struct Application {
  /// The function's name, at the position of the name or the operator.
  ast::Name name;
  /// How an operator is written; empty for a call.
  std::string_view operator_text;
  Arguments arguments;
  Span span;
};

struct OperatorNames {
  const char* function;
  const char* text;
};

OperatorNames names_of(ast::BinaryOperator op) {
  using enum ast::BinaryOperator;
  static const std::map<ast::BinaryOperator, OperatorNames> kNames{
      {Add, {"plus", "+"}},
      {Subtract, {"minus", "-"}},
      {Multiply, {"mult", "*"}},
      {Divide, {"div", "/"}},
      {Modulo, {"mod", "mod"}},
      {Power, {"pwr", "^"}},
      {Equal, {"eq", "="}},
      {NotEqual, {"neq", "!="}},
      {Less, {"lt", "<"}},
      {LessEqual, {"le", "<="}},
      {Greater, {"gt", ">"}},
      {GreaterEqual, {"ge", ">="}},
      {And, {"and", "and"}},
      {Or, {"or", "or"}},
      {Xor, {"xor", "xor"}},
      {Iff, {"iff", "iff"}},
      {Implies, {"implies", "implies"}}};
  return kNames.at(op);
}

void report_no_match(Body& body, const Application& application,
                     llvm::ArrayRef<FunctionSymbol*> candidates) {
  const bool is_operator = !application.operator_text.empty();
  Diagnostic& error = body.context.diagnostics.report(
      application.name.span, diag::kNoMatchingOverload,
      is_operator ? "the operator" : "the function",
      is_operator ? application.operator_text : application.name.text,
      describe_arguments(application.arguments.domains));
  std::string built_in;
  for (const FunctionSymbol* candidate : llvm::reverse(candidates)) {
    const std::string takes = describe_arguments(candidate->parameters);
    if (candidate->builtin == nullptr) {
      error.note(candidate->span, "this one takes " + takes);
    } else if (!is_operator || candidate->parameters.size() == application.arguments.nodes.size()) {
      built_in += (built_in.empty() ? "" : " or ") + takes;
    }
  }
  if (!built_in.empty()) error.hint("the standard one takes " + built_in);
}

// One import mends them all, so each repeats the report of the file's first, which is shown once.
void report_unknown_operator(Context& context, const Application& application) {
  const ast::Name written{std::string(application.operator_text), application.name.span};
  const ast::Name& first =
      context.first_unknown_operator.try_emplace(written.span.file, written).first->second;
  context.diagnostics.report(first.span, diag::kOperatorNeedsLibrary, first.text)
      .hint(std::string(kImportLibraryHint));
}

// Nothing if there is none, which has then been reported, here or at an argument.
std::optional<FunctionMatch> resolve(Body& body, const Application& application) {
  const std::vector<FunctionSymbol*> candidates = functions_named(body, application.name.text);
  if (candidates.empty() && !application.operator_text.empty()) {
    report_unknown_operator(body.context, application);
    return std::nullopt;
  }
  if (candidates.empty()) {
    report_undeclared(body.context, "function", application.name, names_in(body.scope.functions));
    return std::nullopt;
  }
  const auto has_error = [&](const FunctionSymbol* candidate) {
    return llvm::is_contained(candidate->parameters, body.context.domains.error());
  };
  if (application.arguments.has_error() || llvm::any_of(candidates, has_error)) return std::nullopt;
  auto match = match_function(body.context.domains, candidates, application.arguments.domains);
  if (match) {
    warn_if_ambiguous(body, application.name, match->function->routine, match->function->module);
  } else {
    report_no_match(body, application, candidates);
  }
  return match;
}

Node call(Body& body, const FunctionSymbol& function, std::vector<Node> arguments, Span span) {
  const Build build{span};
  if (function.builtin != nullptr) {
    Node node = call_builtin(body, *function.builtin, std::move(arguments), span);
    if (node.kind == NodeKind::Read || node.kind == NodeKind::Variable) body.note_state(span);
    return node;
  }
  if (function.function_class != ast::FunctionClass::Static) body.note_state(span);
  if (function.element) return build.literal(*function.element);
  if (function.stored.valid()) return build.read(function.stored, std::move(arguments));
  return build.call(function.routine, std::move(arguments));
}

// As `call`, but it packs arguments into a tuple, or unpacks one, where the function needs that.
Node call_adapted(Body& body, const FunctionSymbol& function, std::vector<Node> arguments,
                  Span span) {
  const Build build{span};
  const std::size_t arity = function.parameters.size();
  if (arguments.size() == arity ||
      (function.builtin != nullptr && function.builtin->is_variadic())) {
    return call(body, function, std::move(arguments), span);
  }
  if (arity == 1) {
    return call(body, function, nodes(build.operate(op::kMakeTuple, std::move(arguments))), span);
  }
  const VariableId tuple = body.context.model.variables.add({"tuple"});
  std::vector<Node> items;
  for (std::size_t index = 0; index < arity; ++index) {
    Node position = build.integer(static_cast<std::int64_t>(index));
    items.push_back(build.operate(op::kItemAt, nodes(build.variable(tuple), std::move(position))));
  }
  return build.let(tuple, std::move(arguments.front()),
                   call(body, function, std::move(items), span));
}

Typed apply_match(Body& body, Application application, const std::optional<FunctionMatch>& match) {
  if (!match) return body.erroneous(application.span);
  return {call_adapted(body, *match->function, std::move(application.arguments.nodes),
                       application.span),
          match->result};
}

Typed apply(Body& body, Application application) {
  const std::optional<FunctionMatch> match = resolve(body, application);
  return apply_match(body, std::move(application), match);
}

Typed negate(Body& body, Typed operand, Span span) {
  Application application{{"not", span}, "not", {}, span};
  application.arguments.add(std::move(operand));
  return apply(body, std::move(application));
}

bool is_comparison(ast::BinaryOperator op) {
  return op >= ast::BinaryOperator::Equal && op <= ast::BinaryOperator::GreaterEqual;
}

// `self.f(x)` is `f(self, x)`; any other name before the dot is that of an agent.
Typed agent_before_dot(Body& body, const ast::Name& agent) {
  if (!functions_named(body, agent.text).empty()) return apply(body, {agent, {}, {}, agent.span});
  Application lookup{{"getAgent", agent.span}, {}, {}, agent.span};
  lookup.arguments.add(
      {Build{agent.span}.string(agent.text), body.context.domains.basic(DomainKind::String)});
  return apply(body, std::move(lookup));
}

Application application_of(Body& body, const ast::ApplyTerm& term) {
  Application application{term.name, {}, {}, term.span};
  if (!term.agent.empty()) application.arguments.add(agent_before_dot(body, term.agent));
  for (const ast::Term* argument : term.arguments) {
    application.arguments.add(check_term(body, *argument));
  }
  return application;
}

bool is_result(const FunctionSymbol& function) {
  return function.builtin != nullptr && function.name == "result";
}

bool can_update(const Body& body, const FunctionSymbol& function) {
  if (function.builtin != nullptr) return is_result(function);
  const bool is_input = function.function_class == ast::FunctionClass::Monitored;
  return function.stored.valid() && (!is_input || body.may_update_inputs);
}

// A signed literal is a literal, which needs no library.
std::optional<Typed> signed_literal(Body& body, const ast::UnaryTerm& term) {
  const auto* number = ast::dyn_cast<ast::NumberLiteral>(term.operand);
  if (number == nullptr || number->form == ast::NumberForm::Natural) return std::nullopt;
  // The least integer is the only one whose digits alone are too large.
  if (term.op == ast::UnaryOperator::Minus && number->digits == "9223372036854775808") {
    return Typed{Build{term.span}.integer(std::numeric_limits<std::int64_t>::min()),
                 body.context.domains.basic(DomainKind::Integer)};
  }
  Typed literal = check_term(body, *number);
  literal.node.span = term.span;
  if (term.op == ast::UnaryOperator::Minus) {
    auto& value = std::get<Constant>(literal.node.payload);
    if (auto* integer = std::get_if<std::int64_t>(&value)) *integer = -*integer;
    if (auto* real = std::get_if<double>(&value)) *real = -*real;
  }
  return literal;
}

}  // namespace

Typed check(Body& body, const ast::ApplyTerm& term) {
  Application application = application_of(body, term);
  std::optional<FunctionMatch> match = resolve(body, application);
  const bool declares_result = body.rule != nullptr && body.rule->result != nullptr;
  if (match && is_result(*match->function) && declares_result) match->result = body.rule->result;
  return apply_match(body, std::move(application), match);
}

Typed check(Body& body, const ast::UnaryTerm& term) {
  if (term.op == ast::UnaryOperator::Powerset) return check_powerset(body, term);
  if (term.op == ast::UnaryOperator::Not)
    return negate(body, check_term(body, *term.operand), term.span);
  if (std::optional<Typed> literal = signed_literal(body, term)) return std::move(*literal);
  const bool is_minus = term.op == ast::UnaryOperator::Minus;
  const OperatorNames names =
      names_of(is_minus ? ast::BinaryOperator::Subtract : ast::BinaryOperator::Add);
  return apply(
      body,
      {{names.function, term.span}, names.text, check_terms(body, {term.operand}), term.span});
}

Typed check(Body& body, const ast::BinaryTerm& term) {
  const OperatorNames names = names_of(term.op);
  const auto apply_to = [&](Typed left) {
    Application application{{names.function, term.operator_span}, names.text, {}, term.span};
    application.arguments.add(std::move(left));
    application.arguments.add(check_term(body, *term.right));
    return apply(body, std::move(application));
  };
  const auto* negation = ast::dyn_cast<ast::UnaryTerm>(term.left);
  if (negation == nullptr || negation->op != ast::UnaryOperator::Not || !is_comparison(term.op) ||
      negation->span.begin != term.span.begin) {
    return apply_to(check_term(body, *term.left));
  }
  // Older models write `not n = 0` for `not (n = 0)`. That is the only reading unless n is Boolean.
  Typed operand = check_term(body, *negation->operand);
  if (match_function(body.context.domains, functions_named(body, "not"), {operand.domain})) {
    return apply_to(negate(body, std::move(operand), negation->span));
  }
  return negate(body, apply_to(std::move(operand)), term.span);
}

Typed check_location(Body& body, const ast::Term& term, Mismatch monitored) {
  const auto* call = ast::dyn_cast<ast::ApplyTerm>(&term);
  if (call == nullptr) {
    if (ast::isa<ast::VariableTerm>(term)) return check_term(body, term);
    body.context.diagnostics.report(term.span, diag::kNotUpdatable,
                                    body.context.sources.text(term.span), "no location");
    return body.erroneous(term.span);
  }
  Application application = application_of(body, *call);
  std::optional<FunctionMatch> match = resolve(body, application);
  const bool is_refused = match && !can_update(body, *match->function);
  if (is_refused && match->function->stored.valid() && monitored == Mismatch::Warning) {
    body.context.diagnostics.report(call->name.span, diag::kFailsWhenReached,
                                    "'" + call->name.text + "' is monitored");
  } else if (is_refused) {
    Diagnostic& error = body.context.diagnostics.report(
        call->name.span, diag::kNotUpdatable, call->name.text, describe(*match->function));
    if (match->function->span.valid()) error.note(match->function->span, "it is declared here");
    match.reset();
  }
  return apply_match(body, std::move(application), match);
}

std::vector<FunctionSymbol*> functions_named(const Body& body, const std::string& name) {
  std::vector<FunctionSymbol*> functions = overloads(body.scope.functions, name);
  for (FunctionSymbol* local : body.local_functions) {
    if (local->name == name) functions.push_back(local);
  }
  return functions;
}

std::string describe_arguments(const DomainList& domains) {
  return domains.empty() ? "no arguments" : parenthesized(domains);
}

}  // namespace asmc::sema::asmetal
