#include "sema/coreasm/files.h"

#include "frontend/diagnostics/coreasm.h"
#include "frontend/parse.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/coreasm/declarations.h"
#include "sema/coreasm/survey.h"
#include "sema/coreasm/trees.h"
#include "sema/imports.h"

namespace asmc::sema::coreasm {
namespace {

std::optional<FileId> find_file(Context& context, const ast::Name& path) {
  return load_import({path.text}, path.span, context.sources, context.diagnostics, context.options);
}

const ast::Unit* parse_part(Context& context, FileId file, PluginSet inherited,
                            const OwnNames& shared_names = {}) {
  auto unit =
      parse_coreasm_part(context.sources, file, inherited, context.diagnostics, shared_names);
  return unit ? context.units.emplace_back(std::move(unit)).get() : nullptr;
}

/// Adds a file's declarations to the namespace, with those of each file that it includes.
bool splice(Context& context, const ast::Unit& unit, Namespace& names, std::set<FileId>& seen,
            const OwnNames& own_names) {
  survey(context, unit);
  bool complete = true;
  for (const ast::Decl* declaration : unit.decls) {
    const auto* include = ast::dyn_cast<ast::ImportDecl>(declaration);
    if (include == nullptr || !include->is_include) {
      names.declarations.push_back(declaration);
      continue;
    }
    const std::optional<FileId> file = find_file(context, include->path);
    if (file && !seen.insert(*file).second) continue;
    const ast::Unit* part = file ? parse_part(context, *file, names.plugins, own_names) : nullptr;
    complete &= part != nullptr && splice(context, *part, names, seen, own_names);
  }
  return complete;
}

ast::Names exports_of(const Namespace& names) {
  ast::Names exported;
  for (const ast::Decl* declaration : names.declarations) {
    if (const auto* clause = ast::dyn_cast<ast::ExportDecl>(declaration)) {
      llvm::append_range(exported, clause->names);
    }
  }
  return exported;
}

bool import_names(Context& context, const ast::ImportDecl& import) {
  const std::optional<FileId> file = find_file(context, import.path);
  Namespace* source = file ? load_part(context, *file, import.path.span) : nullptr;
  if (source == nullptr) return false;
  const ast::Names exported = exports_of(*source);
  std::vector<std::string> offered;
  for (const ast::Name& name : exported) offered.push_back(name.text);

  for (const ast::Name& name : import.names.empty() ? exported : import.names) {
    if (!llvm::is_contained(offered, name.text)) {
      context.diagnostics
          .report(name.span, diag::coreasm::kNotExported, import.path.text, name.text)
          .suggest(name.text, offered);
    }
    Symbol* symbol = nullptr;
    {
      const TopLevel in_source(context, *source);
      symbol = &context.resolve(name);
    }
    introduce(context, name, *symbol);
  }
  return true;
}

Namespace* load(Context& context, const ast::Unit& unit) {
  Namespace& names = context.namespaces.emplace_back(Namespace{unit.file, unit.plugins});
  const TopLevel top_level(context, names);
  std::set<FileId> seen{unit.file};
  bool complete =
      splice(context, unit, names, seen, find_own_names(context.sources, unit.file, unit.plugins));

  apply_options(context);
  if (names.plugins.has(Plugin::Tree)) load_trees(context);
  auto& files = context.files;
  files.being_loaded.insert(unit.file);
  for (const ast::Decl* declaration : names.declarations) {
    const auto* import = ast::dyn_cast<ast::ImportDecl>(declaration);
    if (import != nullptr) complete &= import_names(context, *import);
  }
  files.being_loaded.erase(unit.file);
  if (complete) declare_all(context);
  return files.loaded[unit.file] = complete ? &names : nullptr;
}

}  // namespace

Namespace* load_main(Context& context, const ast::Unit& unit) { return load(context, unit); }

Namespace* load_part(Context& context, FileId file, Span where) {
  return load_part(context, file, where, context.scope.names->plugins);
}

Namespace* load_part(Context& context, FileId file, Span where, PluginSet inherited) {
  auto& files = context.files;
  if (const auto known = files.loaded.find(file); known != files.loaded.end()) return known->second;
  if (files.being_loaded.contains(file)) {
    context.diagnostics.report(where, diag::coreasm::kImportCycle, context.sources.path(file));
    return nullptr;
  }
  const ast::Unit* unit = parse_part(context, file, inherited);
  return unit != nullptr ? load(context, *unit) : (files.loaded[file] = nullptr);
}

}  // namespace asmc::sema::coreasm
