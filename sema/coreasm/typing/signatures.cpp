// Reads the headings of routines, functions and entries, before any body is looked at.
#include "absl/strings/str_cat.h"
#include "frontend/ast/walk.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/coreasm/typing/checker.h"
#include "sema/coreasm/typing/written.h"

namespace asmc::sema::coreasm::typing {
namespace {

/// Reads the types of one heading.
class Heading {
 public:
  Heading(Checker& checker, const std::string& name, TypeNames names = {{}, true})
      : checker_(checker), name_(name), names_(std::move(names)) {}

  /// The headings that could always hold types keep their old meaning for the old types.
  void advise_only() { is_advisory_ = true; }

  Due due(const ast::Domain& domain, const std::string& part) {
    const TypeRef type = read_type(checker_.context, domain, names_);
    const bool binds = !is_advisory_ || is_binding(checker_.context, domain);
    return {is_advisory_ ? checker_.table.erase(type) : type,
            binds ? Force::Binding : Force::Advisory,
            name_.empty() ? part : absl::StrCat(part, " of '", name_, "'"), domain.span};
  }

  std::vector<Parameter> parameters(const ast::Parameters& written, const char* noun) {
    std::vector<Parameter> all;
    for (const ast::Parameter& parameter : written) {
      all.push_back({.syntax = &parameter, .inflow = {checker_.nothing()}});
      if (parameter.domain == nullptr) continue;
      all.back().due =
          due(*parameter.domain, absl::StrCat("the ", noun, " '", parameter.name.text, "'"));
    }
    return all;
  }

  Signature signature(const ast::Parameters& written, const ast::Domain* result = nullptr) {
    Signature made{.name = name_,
                   .parameters = parameters(written, "parameter"),
                   .result = {checker_.nothing()},
                   .breach = {checker_.nothing()}};
    if (result != nullptr) {
      made.result_due = due(*result, "the result");
      made.result.value = surely(made.result_due->type);
    }
    made.type_parameters = names_.parameters;
    return made;
  }

 private:
  Checker& checker_;
  const std::string& name_;
  TypeNames names_;
  bool is_advisory_ = false;
};

const Symbol* own_symbol(Checker& checker, const ast::Name& name, const ast::Decl& declaration) {
  const Symbol* symbol = checker.context.find(name.text);
  return symbol != nullptr && symbol->declaration == &declaration ? symbol : nullptr;
}

void add_guards(Checker& checker, Signature& signature) {
  if (signature.symbol == nullptr) return;
  const bool is_rule = signature.symbol->kind == SymbolKind::Rule;
  for (std::size_t index = 0; index < signature.parameters.size(); ++index) {
    const std::optional<Due>& due = signature.parameters[index].due;
    if (!due || due->force != Force::Binding || (is_rule && is_alias(checker, signature, index))) {
      continue;
    }
    auto& guards = checker.context.types.guards[signature.symbol];
    guards.resize(signature.parameters.size());
    guards[index] = Check{checker.table.erase(due->type), due->what};
  }
}

template <class Declaration>
Signature& declare_routine(Checker& checker, const Declaration& routine, bool is_native) {
  Heading heading(checker, routine.name.text);
  if (is_native) heading.advise_only();
  Signature& signature = checker.signatures[&routine] =
      heading.signature(routine.parameters, routine.result_domain);
  signature.symbol = own_symbol(checker, routine.name, routine);
  add_guards(checker, signature);
  return signature;
}

void declare_stored(Checker& checker, const ast::FunctionDecl& function) {
  const bool is_native = function.function_class == ast::FunctionClass::Native;
  Heading heading(checker, function.name.text, {{}, true, !is_native});
  heading.advise_only();
  Stored stored;
  for (const ast::Domain* domain : function.domains) {
    stored.arguments.push_back(
        heading.due(*domain, absl::StrCat("argument ", stored.arguments.size() + 1)));
  }
  stored.value = heading.due(*function.codomain, "");
  stored.value.what = "'" + function.name.text + "'";
  const bool is_enforced = stored.value.force == Force::Binding && !is_native &&
                           function.function_class != ast::FunctionClass::Monitored;
  stored.contents.value = {stored.value.type,
                           is_enforced ? stored.value.type : checker.table.any()};
  if (const Symbol* symbol = own_symbol(checker, function.name, function)) {
    checker.stored[symbol] = std::move(stored);
  }
}

void declare_entries(Checker& checker, const ast::ModuleTerm& module) {
  Namespace* names = checker.context.scope.names;
  Namespace*& home = checker.module_homes.try_emplace(module.name.text, names).first->second;
  if (home != names) home = nullptr;
  for (const ast::Entry& entry : module.entries) {
    Heading heading(checker, entry.name.text);
    std::vector<Parameter> outputs = heading.parameters(entry.outputs, "output");
    Signature& signature = checker.entries[&entry] = heading.signature(entry.parameters);
    signature.outputs = std::move(outputs);
    checker.entries_by_name.emplace(entry.name.text, &entry);
  }
}

void declare_fields(Checker& checker, const ast::Name& name) {
  Symbol* type = checker.context.find(name.text);
  if (type != nullptr && type->kind == SymbolKind::Tag) type = type->data_type;
  const auto layout = checker.table.layouts.find(type);
  if (layout == checker.table.layouts.end()) return;
  for (const Variant& variant : layout->second.variants) {
    for (std::size_t index = 0; index < variant.fields->size(); ++index) {
      const ast::Name& field = (*variant.fields)[index].name;
      if (field.empty()) continue;
      checker.accessors[checker.context.find(field.text)].push_back({type, &variant, index});
    }
  }
}

void declare_heading(Checker& checker, const ast::Node& node) {
  llvm::TypeSwitch<const ast::Node*>(&node)
      .Case([&](const ast::FunctionDefinition* derived) {
        declare_routine(checker, *derived, false);
      })
      .Case([&](const ast::RuleDecl* rule) {
        declare_routine(checker, *rule, rule->body == nullptr).has_result =
            rule->body != nullptr && mentions_result(*rule->body);
      })
      .Case([&](const ast::FunctionDecl* function) { declare_stored(checker, *function); })
      .Case([&](const ast::ModuleTerm* module) { declare_entries(checker, *module); })
      .Case<ast::DataDecl, ast::ProductDecl>(
          [&](const auto* data) { declare_fields(checker, data->name); });
}

TypeNames names_around(Checker& checker) {
  TypeNames names;
  for (const Signature* routine : checker.routines) {
    names.parameters.insert(routine->type_parameters.begin(), routine->type_parameters.end());
  }
  return names;
}

}  // namespace

void declare_signatures(Checker& checker) {
  Context& context = checker.context;
  for (Symbol& symbol : context.symbols) {
    if (symbol.kind == SymbolKind::Enum || symbol.kind == SymbolKind::Universe) {
      checker.families[symbol.element.family] = &symbol;
    }
  }
  for (Namespace& names : context.namespaces) {
    const TopLevel top_level(context, names);
    for (const ast::Decl* declaration : names.declarations) {
      // The routines of the library of trees are called by the translation itself.
      if (&names == context.trees.library && !ast::isa<ast::FunctionDecl>(declaration)) continue;
      ast::walk(*declaration, [&](const ast::Node& node) { declare_heading(checker, node); });
    }
  }
}

Signature& inner_signature(Checker& checker, const ast::Node& owner, const std::string& name,
                           const ast::Parameters& parameters) {
  const auto [entry, is_new] = checker.signatures.try_emplace(&owner);
  if (is_new) {
    TypeNames names = names_around(checker);
    names.introduces_parameters = true;
    entry->second = Heading(checker, name, std::move(names)).signature(parameters);
  }
  return entry->second;
}

TypeRef read_inner_type(Checker& checker, const ast::Domain& domain) {
  TypeNames names = names_around(checker);
  return read_type(checker.context, domain, names);
}

bool is_alias(Checker& checker, Signature& rule, std::size_t index) {
  std::optional<bool>& known = rule.parameters[index].is_alias;
  if (!known) {
    const auto uses = [&](ParameterUse use) {
      return rule.symbol != nullptr && uses_parameter(checker.context, rule.symbol, index, use);
    };
    known =
        uses(ParameterUse::Assigned) || uses(ParameterUse::Applied) || uses(ParameterUse::Called);
  }
  return *known;
}

void bind_parameter(Checker& checker, Parameter& parameter, TypeRef inflow, bool is_by_name) {
  TypeTable& table = checker.table;
  const std::optional<Due>& due = parameter.due;
  Local& local =
      checker.bind(parameter.syntax->name, due ? surely(due->type) : Inferred{table.any(), inflow});
  local.is_by_name = is_by_name;
  local.parameter = &parameter;
  local.place.due = due;
  local.checks_reads = due && table.fit(inflow, table.erase(due->type)) != Fit::Yes;
}

void escape(Checker& checker, const Symbol* symbol) {
  if (symbol == nullptr) return;
  if (const auto stored = checker.stored.find(symbol); stored != checker.stored.end()) {
    checker.widen(stored->second.contents, {checker.table.never(), checker.table.any()});
  }
  const auto routine = checker.signatures.find(symbol->declaration);
  if (routine == checker.signatures.end()) return;
  for (Parameter& parameter : routine->second.parameters) {
    checker.widen(parameter.inflow, checker.unknown());
  }
}

}  // namespace asmc::sema::coreasm::typing
