// Finds the modules of a specification before anything is translated, following each `fetch`.
#include "frontend/ast/walk.h"
#include "frontend/diagnostics/modular.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/files.h"
#include "sema/coreasm/types.h"
#include "sema/imports.h"
#include "sema/modular/modules.h"

namespace asmc::sema::modular {
namespace {

using coreasm::Namespace;

const char* spelling_if_effect(const ast::Node& node) {
  if (ast::isa<ast::ModuleTerm>(node)) return "module";
  if (ast::isa<ast::FetchTerm>(node)) return "fetch";
  return ast::isa<ast::RequestTerm>(node) ? "asynch request" : nullptr;
}

/// Whether `child` is the whole right side of `parent`.
bool is_bound_by(const ast::Node& parent, const ast::Node& child) {
  if (const auto* update = ast::dyn_cast<ast::UpdateRule>(&parent)) return update->value == &child;
  return ast::isa<ast::LetRule>(parent) || ast::isa<ast::ModuleDecl>(parent);
}

std::vector<EntryValue> entry_values(Context& context, const ast::Parameters& parameters) {
  std::vector<EntryValue> values;
  for (const auto& [name, domain] : parameters) {
    values.push_back({name.text, domain != nullptr ? declared_type(context, *domain) : kAnyType});
  }
  return values;
}

void list_entries(Context& context, ModuleId module) {
  for (const ast::Entry& entry : plan_of(context).terms[module]->entries) {
    modular_of(context).modules[module].entries[entry.name.text] = {
        entry_values(context, entry.parameters), entry_values(context, entry.outputs)};
  }
}

class Survey {
 public:
  explicit Survey(Context& context) : context_(context), plan_(plan_of(context)) {}

  void run() {
    visit_new_namespaces();
    if (plan_.has_computed_source) {
      for (const auto& binding : context_.options.module_files) {
        load(binding.first, computed_source_);
      }
      visit_new_namespaces();
    }
    for (const auto& [source, file] : files_) {
      const ModuleId module = only_module(source, file);
      if (module.valid()) plan_.sources[source] = module;
    }
    for (const auto& [fetch, file] : fetches_) {
      plan_.fetched[fetch] = only_module(context_.sources.path(file.names->file), file);
    }
  }

 private:
  struct Fetched {
    Namespace* names;
    Span where;
  };

  void visit_new_namespaces() {
    for (; visited_ < context_.namespaces.size(); ++visited_) {
      names_ = &context_.namespaces[visited_];
      for (const ast::Decl* declaration : names_->declarations) {
        if (seen_.insert(declaration).second) visit_children(*declaration, {});
      }
    }
  }

  void visit_children(const ast::Node& parent, ModuleId within) {
    ast::for_each_child(parent, [&](const ast::Node& node) {
      const char* effect = spelling_if_effect(node);
      if (effect != nullptr && !is_bound_by(parent, node)) {
        context_.diagnostics.report(node.span, diag::modular::kMisplacedEffect, effect);
      }
      if (const auto* accept = ast::dyn_cast<ast::AcceptRule>(&node)) {
        plan_.acceptors[accept] = within;
      } else if (const auto* fetch = ast::dyn_cast<ast::FetchTerm>(&node)) {
        follow(*fetch);
      }
      const auto* module = ast::dyn_cast<ast::ModuleTerm>(&node);
      visit_children(node, module != nullptr ? add(*module, parent) : within);
    });
  }

  ModuleId add(const ast::ModuleTerm& term, const ast::Node& parent) {
    check_entries(term);
    Model& model = context_.model;
    if (!tags_.valid()) tags_ = model.families.add({.name = "Module", .is_enum = true});
    model.families[tags_].named.push_back(term.name.text);
    const ModuleId id = plan_.terms.add(&term);
    const Node initialize = Build{term.span}.node(NodeKind::Initialize, {}, id);
    Module module{.name = term.name.text,
                  .span = term.span,
                  .tag = {tags_, id.index},
                  .initialize = add_routine(model, RoutineKind::Rule, {}, initialize)};
    modular_of(context_).modules.add(std::move(module));
    const coreasm::TopLevel top_level(context_, *names_);
    context_.defer(coreasm::Phase::Bodies,
                   [&context = context_, id] { list_entries(context, id); });
    if (ast::isa<ast::ModuleDecl>(parent)) plan_.sources.emplace(term.name.text, id);
    return id;
  }

  void check_entries(const ast::ModuleTerm& term) {
    std::map<std::string, Span> entries;
    for (const ast::Entry& entry : term.entries) {
      declare(entries, entry.name, "entry");
      std::map<std::string, Span> names;
      for (const ast::Parameter& input : entry.parameters) declare(names, input.name, "parameter");
      names.clear();
      for (const ast::Parameter& output : entry.outputs) declare(names, output.name, "output");
    }
  }

  void declare(std::map<std::string, Span>& declared, const ast::Name& name, const char* what) {
    const auto [first, is_new] = declared.emplace(name.text, name.span);
    if (is_new) return;
    context_.diagnostics.report(name.span, diag::modular::kRepeatedInInterface, what, name.text)
        .note(first->second, "the first one is here");
  }

  void follow(const ast::FetchTerm& fetch) {
    if (const auto* literal = ast::dyn_cast<ast::StringLiteral>(fetch.source)) {
      plan_.fetched[&fetch] = {};
      if (Namespace* names = load(literal->value, literal->span)) {
        fetches_.emplace_back(&fetch, Fetched{names, literal->span});
      }
    } else if (!names_module(*fetch.source)) {
      plan_.has_computed_source = true;
      computed_source_ = fetch.source->span;
    }
  }

  bool names_module(const ast::Term& term) const {
    const auto* name = ast::dyn_cast<ast::ApplyTerm>(&term);
    if (name == nullptr) return false;
    const auto found = names_->symbols.find(name->name.text);
    return found != names_->symbols.end() && found->second->kind == coreasm::SymbolKind::Module;
  }

  Namespace* load(const std::string& source, Span where) {
    const std::optional<FileId> file = find_file(source, where);
    Namespace* names = file ? load_part(context_, *file, where) : nullptr;
    if (names != nullptr) files_.emplace(source, Fetched{names, where});
    return names;
  }

  std::optional<FileId> find_file(const std::string& source, Span where) {
    for (const auto& [bound, path] : llvm::reverse(context_.options.module_files)) {
      if (bound != source) continue;
      const LoadResult loaded = context_.sources.load(path);
      if (loaded.file.valid()) return loaded.file;
      context_.diagnostics.report(where, diag::modular::kUnreadableModule, path, loaded.error);
      return std::nullopt;
    }
    if (source.find("://") != std::string::npos) {
      context_.diagnostics.report(where, diag::modular::kUnboundSource, source)
          .hint("the compiler never opens the network; pass '--module " + source + "=FILE'");
      return std::nullopt;
    }
    return load_import({source}, where, context_.sources, context_.diagnostics, context_.options);
  }

  ModuleId only_module(const std::string& source, const Fetched& file) {
    std::vector<const ast::ModuleTerm*> terms;
    for (const ast::Decl* declaration : file.names->declarations) {
      if (const auto* top = ast::dyn_cast<ast::ModuleDecl>(declaration)) {
        terms.push_back(top->module);
      }
    }
    if (terms.size() == 1) return plan_.module_of(*terms.front());
    if (refused_.insert(file.where).second) {
      context_.diagnostics.report(file.where, diag::modular::kNotOneModule, source, terms.size());
    }
    return {};
  }

  Context& context_;
  Plan& plan_;
  FamilyId tags_;
  std::size_t visited_ = 0;
  Namespace* names_ = nullptr;
  /// A file may be included in several namespaces.
  std::set<const ast::Decl*> seen_;
  Span computed_source_;
  std::map<std::string, Fetched> files_;
  std::vector<std::pair<const ast::FetchTerm*, Fetched>> fetches_;
  std::set<Span> refused_;
};

}  // namespace

void survey_modules(Context& context) { Survey(context).run(); }

}  // namespace asmc::sema::modular
