#include "sema/coreasm/typing/written.h"

#include "absl/strings/ascii.h"
#include "frontend/ast/walk.h"
#include "frontend/diagnostics/coreasm.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/types.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// `T`, `K2`, or what some data type calls its own parameter. A misspelt type is none of these.
bool looks_like_parameter(Context& context, const std::string& name) {
  if (absl::ascii_isupper(name.front()) &&
      name.find_first_not_of("0123456789", 1) == std::string::npos) {
    return true;
  }
  return llvm::any_of(context.types.table.layouts, [&](const auto& declared) {
    return llvm::is_contained(declared.second.parameters, name);
  });
}

TypeRef read_name(Context& context, const ast::NamedDomain& domain, TypeNames& names) {
  TypeTable& table = context.types.table;
  const std::string& name = domain.name.text;
  if (!names.parameters.contains(name)) {
    if (Symbol* type = find_type(context, domain)) return type_of(context, *type);
    if (names.admits_unknown && domain.arguments.empty()) return table.any();
    if (!names.introduces_parameters || !looks_like_parameter(context, name)) {
      std::vector<std::string> known = context.visible_names(std::mem_fn(&Symbol::is_type));
      llvm::append_range(known, names.parameters);
      Diagnostic& error =
          context.diagnostics.report(domain.name.span, diag::coreasm::kUnknownType, name)
              .suggest(name, known);
      if (error.notes.empty() && names.introduces_parameters) {
        error.hint("a type parameter is one capital letter, such as 'T'");
      }
      return nullptr;
    }
    names.parameters.insert(name);
  }
  return table.make({.kind = Kind::Parameter, .name = name});
}

TypeRef read_named(Context& context, const ast::NamedDomain& domain, TypeNames& names) {
  const TypeRef bare = read_name(context, domain, names);
  const bool admitted_unknown = std::exchange(names.admits_unknown, false);
  TypeRefs arguments;
  for (const ast::Domain* argument : domain.arguments) {
    arguments.push_back(read_type(context, *argument, names));
  }
  names.admits_unknown = admitted_unknown;
  if (bare == nullptr) return context.types.table.any();
  if (arguments.empty()) return bare;
  if (arguments.size() != bare->arguments.size()) {
    context.diagnostics.report(domain.span, diag::coreasm::kTypeArgumentCount, domain.name.text,
                               count_of(bare->arguments.size(), "type"), arguments.size());
    return bare;
  }
  return context.types.table.make({bare->kind, std::move(arguments), bare->symbol});
}

void read_layout(Context& context, const Symbol& type, Layout& layout) {
  const TopLevel top_level(context, *type.home);
  TypeNames names;
  for (const ast::Name& parameter : type_parameters_of(type)) {
    if (!names.parameters.insert(parameter.text).second) {
      context.diagnostics.report(parameter.span, diag::coreasm::kDuplicateName, parameter.text);
    }
  }
  for (Variant& variant : layout.variants) {
    for (const ast::Field& field : *variant.fields) {
      variant.types.push_back(read_type(context, *field.domain, names));
    }
  }
}

/// Finds the types that hold ever larger instances of themselves, as `N(T)` does with a field
/// `N(LIST(T))`. They would have no end of instances.
class GrowthSearch {
 public:
  explicit GrowthSearch(Context& context) : context_(context) {}

  void run() {
    for (auto& [owner, layout] : context_.types.table.layouts) {
      for (Variant& variant : layout.variants) {
        for (auto [type, field] : llvm::zip(variant.types, *variant.fields)) {
          add_flows(*owner, type, {&type, field.domain});
        }
      }
    }
    for (const Growth& growth : growths_) {
      std::set<Slot> seen;
      if (!leads_to(growth.to, growth.from, seen)) continue;
      context_.diagnostics
          .report(growth.field.domain->span, diag::coreasm::kGrowingType, growth.from.first->name)
          .hint("hand on the parameter as it is, or use a type without one");
      *growth.field.type = context_.types.table.any();
    }
  }

 private:
  /// A parameter of a data type.
  using Slot = std::pair<const Symbol*, std::string>;
  struct WrittenField {
    TypeRef* type;
    const ast::Domain* domain;
  };
  struct Growth {
    Slot from;
    Slot to;
    WrittenField field;
  };

  void add_flows(const Symbol& owner, TypeRef type, WrittenField field) {
    for (std::size_t index = 0; index < type->arguments.size(); ++index) {
      const TypeRef argument = type->arguments[index];
      add_flows(owner, argument, field);
      if (!type->is(Kind::Data)) continue;
      const Slot to{type->symbol, type_parameters_of(*type->symbol)[index].text};
      for (const std::string& parameter : parameters_in(argument)) {
        flows_[{&owner, parameter}].insert(to);
        if (!argument->is(Kind::Parameter)) growths_.push_back({{&owner, parameter}, to, field});
      }
    }
  }

  static std::set<std::string> parameters_in(TypeRef type) {
    if (type->is(Kind::Parameter)) return {type->name};
    std::set<std::string> names;
    for (const TypeRef argument : type->arguments) names.merge(parameters_in(argument));
    return names;
  }

  bool leads_to(const Slot& from, const Slot& to, std::set<Slot>& seen) {
    if (from == to) return true;
    return seen.insert(from).second &&
           llvm::any_of(flows_[from], [&](const Slot& next) { return leads_to(next, to, seen); });
  }

  Context& context_;
  std::map<Slot, std::set<Slot>> flows_;
  std::vector<Growth> growths_;
};

/// The names through which a rule might write `U(x) := true`.
NameSet names_that_may_be_written(Context& context) {
  const Survey& survey = context.survey;
  NameSet names = survey.everything.assigned;
  for (const Handover& handover : survey.everything.handovers) {
    if (!survey.everything.applied.contains(handover.callee) ||
        survey.rule_names.contains(handover.callee)) {
      names.insert(handover.name);
    }
  }
  for (const Namespace& file : context.namespaces) {
    for (const ast::Decl* declaration : file.declarations) {
      ast::walk(*declaration, [&](const ast::Node& node) {
        const auto* reference = ast::dyn_cast<ast::ReferenceTerm>(&node);
        if (reference != nullptr) names.insert(reference->name.text);
      });
    }
  }
  return names;
}

}  // namespace

TypeRef read_type(Context& context, const ast::Domain& domain, TypeNames& names) {
  Findings& types = context.types;
  if (const auto known = types.written.find(&domain); known != types.written.end()) {
    return known->second;
  }
  const auto* range = ast::dyn_cast<ast::RangeDomain>(&domain);
  const TypeRef type = range == nullptr
                           ? read_named(context, ast::cast<ast::NamedDomain>(domain), names)
                           : types.table.make({.kind = Kind::Interval,
                                               .name = type_name(context, domain),
                                               .home = context.scope.names,
                                               .range = range});
  return types.written[&domain] = type;
}

TypeRef written_type(Context& context, const ast::Domain& domain) {
  TypeNames names;
  return read_type(context, domain, names);
}

TypeRef type_of(Context& context, Symbol& type) {
  TypeTable& table = context.types.table;
  if (type.kind == SymbolKind::Background) return table.basic(background_kind(type.name));
  if (type.kind == SymbolKind::DataType) return table.bare_data(type);
  const bool is_closed =
      type.kind == SymbolKind::Enum || context.types.closed_universes.contains(&type);
  return table.make({.kind = is_closed ? Kind::Element : Kind::Universe, .symbol = &type});
}

bool is_binding(Context& context, const ast::Domain& domain) {
  const TypeRef type = written_type(context, domain);
  const auto* named = ast::dyn_cast<ast::NamedDomain>(&domain);
  return type->has_parameters || (type->is(Kind::Data) && !type->arguments.empty()) ||
         (named != nullptr && !named->arguments.empty());
}

void read_declared_types(Context& context) {
  const NameSet written_names = names_that_may_be_written(context);
  auto& layouts = context.types.table.layouts;
  for (Symbol& symbol : context.symbols) {
    if (symbol.kind == SymbolKind::Universe && !written_names.contains(symbol.name)) {
      context.types.closed_universes.insert(&symbol);
    } else if (symbol.kind == SymbolKind::Tag) {
      const auto& variants = ast::cast<ast::DataDecl>(symbol.declaration)->variants;
      layouts[symbol.data_type].variants.push_back(
          {&symbol, &variants[symbol.element.index].fields});
    } else if (symbol.kind == SymbolKind::DataType) {
      Layout& layout = layouts[&symbol];
      for (const ast::Name& name : type_parameters_of(symbol))
        layout.parameters.push_back(name.text);
      if (const auto* product = ast::dyn_cast<ast::ProductDecl>(symbol.declaration)) {
        layout.variants.push_back({nullptr, &product->fields});
      }
    }
  }
  for (auto& [type, layout] : layouts) read_layout(context, *type, layout);
  GrowthSearch(context).run();
}

}  // namespace asmc::sema::coreasm::typing
