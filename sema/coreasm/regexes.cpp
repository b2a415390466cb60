// Warns of the regular expressions that are written out, and cannot be used.
#include "sema/regexes.h"

#include "frontend/ast/walk.h"
#include "frontend/diagnostics/coreasm.h"
#include "sema/coreasm/constructs.h"

namespace asmc::sema::coreasm {
namespace {

void check_regex(Context& context, const std::string& pattern, RegexUse use, Span span) {
  if (const std::optional<std::string> fault = regex_fault(pattern, use)) {
    context.diagnostics.report(span, diag::coreasm::kBadRegex, *fault);
  }
}

void check_node(Context& context, const ast::Node& node) {
  if (const auto* pattern = ast::dyn_cast<ast::RegexPattern>(&node)) {
    check_regex(context, pattern->expression, RegexUse::Posix, pattern->span);
  }
  const auto* call = ast::dyn_cast<ast::ApplyTerm>(&node);
  if (call == nullptr || call->name.text != "matches" || call->arguments.size() != 2) return;
  const Symbol* callee = context.find(call->name.text);
  const auto* literal = ast::dyn_cast<ast::StringLiteral>(call->arguments[1]);
  if (callee != nullptr && callee->builtin != nullptr && literal != nullptr) {
    check_regex(context, literal->value, RegexUse::JavaMatch, literal->span);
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
