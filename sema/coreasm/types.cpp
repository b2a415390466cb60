#include "sema/coreasm/types.h"

#include "absl/strings/str_cat.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/conditions.h"
#include "sema/coreasm/builtins.h"
#include "sema/coreasm/checks.h"
#include "sema/coreasm/library.h"
#include "sema/coreasm/names.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/translate.h"
#include "sema/coreasm/typing/written.h"

namespace asmc::sema::coreasm {
namespace {

using typing::TypeRef;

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

TypeId add_interval(Context& context, TypeRef type) {
  const TopLevel top_level(context, *type->home);
  const RoutineId members =
      context.defer_routine({.span = type->range->span}, [&context, type](Routine& routine) {
        routine.body = translate(context, *type->range->range);
      });
  return context.model.types.add(
      {.name = type->name, .kind = TypeKind::Number, .members = members});
}

TypeId add_instance(Context& context, TypeRef type) {
  Type instance = describe_type(symbol_of(context, type));
  instance.name = spelling(type);
  if (type->is(typing::Kind::Data)) {
    const TypeId sort = context.model.types.add(std::move(instance));
    context.model.add_data_type(sort, type->symbol->element.family);
    // Its fields may lead back to it.
    context.defer(Phase::Bodies, [&context, type] { define_fields(context, type); });
    return sort;
  }
  for (auto [component, argument] : llvm::zip(instance.components, type->arguments)) {
    component = sort_of(context, argument);
  }
  return context.model.types.add(std::move(instance));
}

/// The sort, with a list of members for each enum and universe in it.
TypeId listed_sort(Context& context, TypeRef type) {
  for (const TypeRef argument : type->arguments) listed_sort(context, argument);
  const TypeId id = sort_of(context, type);
  if (context.model.types[id].kind == TypeKind::Element && !context.model.types[id].members) {
    Node members = members_of(context, *type->symbol, type->symbol->span);
    const RoutineId routine = add_routine(context.model, RoutineKind::Term, {}, std::move(members));
    context.model.types[id].members = routine;
  }
  return id;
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

Symbol& symbol_of(Context& context, TypeRef type) {
  if (type->symbol != nullptr) return *type->symbol;
  return context.library_symbol(*llvm::find_if(all_builtins(), [&](const Builtin& builtin) {
    return builtin.name == typing::background_name(type->kind);
  }));
}

std::string type_name(const Context& context, const ast::Domain& domain) {
  return one_line_text(context.sources, domain.span);
}

TypeId sort_of(Context& context, Symbol& type) {
  if (!type.type) type.type = context.model.types.add(describe_type(type));
  return *type.type;
}

TypeId sort_of(Context& context, TypeRef type) {
  if (type->is(typing::Kind::Any)) return kAnyType;
  if (type->is_bare() && !type->is(typing::Kind::Interval))
    return sort_of(context, symbol_of(context, type));
  const auto [entry, is_new] = context.instances.sorts.try_emplace(type);
  if (is_new) {
    entry->second = type->is(typing::Kind::Interval) ? add_interval(context, type)
                                                     : add_instance(context, type);
  }
  return entry->second;
}

DataId data_of(Context& context, TypeRef type) {
  const TypeId sort = sort_of(context, type);
  return context.model.types[sort].data;
}

TypeId inferred_sort(Context& context, TypeRef type) {
  return sort_of(context, context.types.table.plain(type));
}

TypeId declared_type(Context& context, const ast::Domain& domain) {
  const TypeRef type = context.types.table.erase(typing::written_type(context, domain));
  Symbol* named = type->is(typing::Kind::Any) ? find_type(context, domain) : nullptr;
  return named != nullptr ? sort_of(context, *named) : listed_sort(context, type);
}

void define_fields(Context& context, TypeRef type) {
  typing::TypeTable& table = context.types.table;
  std::vector<std::vector<DataField>> variants;
  for (const typing::Variant& variant : table.layouts.at(type->symbol).variants) {
    std::vector<DataField>& fields = variants.emplace_back();
    for (const TypeRef field : table.fields_of(type, variant)) {
      fields.push_back({(*variant.fields)[fields.size()].name.text, listed_sort(context, field)});
    }
  }
  const DataId data = data_of(context, type);
  context.model.data_types[data].variants = std::move(variants);
}

std::vector<TypeId> declared_types(Context& context, const ast::Domains& domains) {
  std::vector<TypeId> types;
  for (const ast::Domain* domain : domains) types.push_back(declared_type(context, *domain));
  return types;
}

Node has_type(Context& context, Symbol& type, const Node& value) {
  const Build build{value.span};
  if (type.kind == SymbolKind::DataType)
    return has_type(context, typing::type_of(context, type), value);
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
  return has_type(context, context.types.table.erase(typing::written_type(context, domain)), value);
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
