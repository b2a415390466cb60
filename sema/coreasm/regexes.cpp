// Regular expressions that are written out are compiled here too, so that a fault shows at once.
#include <re2/re2.h>

#include "frontend/ast/walk.h"
#include "frontend/diagnostics/coreasm.h"
#include "sema/coreasm/constructs.h"

namespace asmc::sema::coreasm {
namespace {

enum class Syntax : std::uint8_t { Java, Posix };

void check_regex(Context& context, const std::string& pattern, Syntax syntax, Span span) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_posix_syntax(syntax == Syntax::Posix);
  const RE2 compiled(pattern, options);
  if (compiled.ok()) return;
  Diagnostic& warning =
      context.diagnostics.report(span, diag::coreasm::kBadRegex, compiled.error());
  if (compiled.error_code() == RE2::ErrorBadPerlOp) warning.hint("look-around is not supported");
}

void check_node(Context& context, const ast::Node& node) {
  if (const auto* pattern = ast::dyn_cast<ast::RegexPattern>(&node)) {
    check_regex(context, pattern->expression, Syntax::Posix, pattern->span);
  }
  const auto* call = ast::dyn_cast<ast::ApplyTerm>(&node);
  if (call == nullptr || call->name.text != "matches" || call->arguments.size() != 2) return;
  const Symbol* callee = context.find(call->name.text);
  const auto* literal = ast::dyn_cast<ast::StringLiteral>(call->arguments[1]);
  if (callee != nullptr && callee->builtin != nullptr && literal != nullptr) {
    check_regex(context, literal->value, Syntax::Java, literal->span);
  }
}

}  // namespace

void warn_of_regexes(Context& context) {
  for (Namespace& names : context.namespaces) {
    const TopLevel top_level(context, names);
    for (const ast::Decl* declaration : names.declarations) {
      ast::walk(*declaration, [&](const ast::Node& node) { check_node(context, node); });
    }
  }
}

}  // namespace asmc::sema::coreasm
