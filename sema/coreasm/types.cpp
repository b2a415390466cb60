#include "sema/coreasm/types.h"

#include "absl/strings/str_cat.h"
#include "frontend/diagnostics/coreasm.h"
#include "sema/conditions.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/data.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/translate.h"

namespace asmc::sema::coreasm {
namespace {

Type describe_type(const Symbol& symbol) {
  Type type{.name = symbol.name};
  if (symbol.kind == SymbolKind::Background) {
    type.kind = std::get<Background>(symbol.builtin->meaning).type;
    if (type.kind >= TypeKind::Sequence) {
      type.components.resize(type.kind == TypeKind::Map ? 2 : 1, kAnyType);
    }
  } else if (symbol.kind != SymbolKind::DataType) {
    type.kind = TypeKind::Element;
    type.families = {symbol.element.family};
  }
  return type;
}

/// Complains unless `value` is undef or of the type.
Node check_part(Context& context, const ast::Domain& domain, const Node& value, std::string what) {
  const Build build;  // Without a position, a complaint has that of the update.
  const Symbol* type = find_type(context, domain);
  // A value may join such a universe in this very step, which a single update cannot tell.
  if (type != nullptr && type->kind == SymbolKind::Universe && is_target(context, type->name)) {
    return build.skip();
  }
  absl::StrAppend(&what, " must be of type ", type_name(context, domain), ", but is ");
  Node complaint =
      context.settings.type_checking == Strictness::Strict
          ? build.fail(what + "{}", nodes(value))
          : operate(lib::kWarn, operate(op::kFormat, build.string(std::move(what)), value));
  return build.branch(or_else(build.equal(value, build.undef()), has_type(context, domain, value)),
                      build.skip(), std::move(complaint));
}

Node check_update(Context& context, const ast::FunctionDecl& signature,
                  llvm::ArrayRef<VariableId> parameters) {
  const Build build;
  const std::string name = "'" + signature.name.text + "'";
  if (parameters.size() != signature.domains.size() + 1) {
    std::string message =
        absl::StrCat(name, " takes ", count_of(signature.domains.size(), "argument"),
                     ", but is updated with ", parameters.size() - 1);
    return context.settings.type_checking == Strictness::Strict
               ? build.fail(std::move(message))
               : operate(lib::kWarn, build.string(std::move(message)));
  }
  std::vector<Node> checks;
  for (const ast::Domain* domain : signature.domains) {
    const std::size_t index = checks.size();
    checks.push_back(check_part(context, *domain, build.variable(parameters[index]),
                                absl::StrCat("argument ", index + 1, " of ", name)));
  }
  checks.push_back(check_part(context, *signature.codomain, build.variable(parameters.back()),
                              "the value of " + name));
  return build.par(std::move(checks));
}

}  // namespace

Symbol* find_type(Context& context, const ast::Domain& domain) {
  const auto* named = ast::dyn_cast<ast::NamedDomain>(&domain);
  Symbol* symbol = named != nullptr ? context.find(named->name.text) : nullptr;
  if (symbol == nullptr) return nullptr;
  if (symbol->kind == SymbolKind::Tag && symbol->data_type->name == symbol->name) {
    return symbol->data_type;
  }
  return symbol->is_type() ? symbol : nullptr;
}

void require_type(Context& context, const ast::Domain& domain) {
  const auto* named = ast::dyn_cast<ast::NamedDomain>(&domain);
  if (named == nullptr || find_type(context, domain) != nullptr) return;
  context.diagnostics.report(domain.span, diag::coreasm::kUnknownType, named->name.text)
      .suggest(named->name.text, context.visible_names(std::mem_fn(&Symbol::is_type)));
}

std::string type_name(const Context& context, const ast::Domain& domain) {
  return one_line_text(context.sources, domain.span);
}

TypeId sort_of(Context& context, Symbol& type) {
  if (!type.type) type.type = context.model.types.add(describe_type(type));
  return *type.type;
}

TypeId declared_type(Context& context, const ast::Domain& domain) {
  if (const auto* range = ast::dyn_cast<ast::RangeDomain>(&domain)) {
    const RoutineId members = context.defer_routine(
        {.span = domain.span},
        [&context, range](Routine& routine) { routine.body = translate(context, *range->range); });
    return context.model.types.add(
        {.name = type_name(context, domain), .kind = TypeKind::Number, .members = members});
  }
  Symbol* symbol = find_type(context, domain);
  if (symbol == nullptr) return kAnyType;
  const TypeId id = sort_of(context, *symbol);
  if (context.model.types[id].kind == TypeKind::Element && !context.model.types[id].members) {
    const RoutineId members = add_routine(context.model, RoutineKind::Term, {},
                                          members_of(context, *symbol, symbol->span));
    context.model.types[id].members = members;
  }
  return id;
}

std::vector<TypeId> declared_types(Context& context, const ast::Domains& domains) {
  std::vector<TypeId> types;
  for (const ast::Domain* domain : domains) types.push_back(declared_type(context, *domain));
  return types;
}

Node has_type(Context& context, Symbol& type, const Node& value) {
  const Build build{value.span};
  if (type.kind == SymbolKind::DataType) return has_data_type(context, type, value);
  if (type.kind == SymbolKind::Background) {
    return apply_builtin(context, type, nodes(value), value.span);
  }
  Node in_family = operate(op::kInFamily, value, build.integer(type.element.family.index));
  if (type.kind == SymbolKind::Enum) return in_family;
  return or_else(std::move(in_family), apply_symbol(context, type, nodes(value), value.span));
}

Node has_type(Context& context, const ast::Domain& domain, const Node& value) {
  if (const auto* range = ast::dyn_cast<ast::RangeDomain>(&domain)) {
    return operate(op::kIsTrue, operate(lib::kMemberOf, value, translate(context, *range->range)));
  }
  Symbol* type = find_type(context, domain);
  return type != nullptr ? has_type(context, *type, value) : Build{domain.span}.boolean(true);
}

RoutineId update_check(Context& context, const ast::FunctionDecl& signature, std::size_t arity) {
  return context.defer_routine(
      {.span = signature.span, .kind = RoutineKind::Rule}, [&, arity](Routine& routine) {
        for (std::size_t index = 0; index <= arity; ++index) {
          routine.parameters.push_back(context.temporary(index < arity ? "argument" : "value"));
        }
        routine.body = check_update(context, signature, routine.parameters);
      });
}

}  // namespace asmc::sema::coreasm
