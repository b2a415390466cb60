#include "sema/asmetal/modules.h"

#include <set>
#include <utility>

#include "frontend/parse.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/asmetal/declarations.h"
#include "sema/asmetal/library.h"
#include "sema/asmetal/library_copies.h"
#include "sema/imports.h"

namespace asmc::sema::asmetal {
namespace {

constexpr std::string_view kExtension = ".asm";

class Loader {
 public:
  explicit Loader(Context& context) : context_(context) {}

  /// Null if it, or a file that it imports, could not be loaded.
  Module* load(std::unique_ptr<ast::Unit> unit, const Module* primitives = nullptr) {
    if (unit == nullptr) return nullptr;
    Module loaded{.name = unit->name.text};
    if (primitives != nullptr) loaded.visible = *primitives->exported;
    in_progress_.push_back({unit->file, {}});
    bool is_whole = true;
    for (const auto* import : select<ast::ImportDecl>(unit->decls)) {
      in_progress_.back().import = import->path.span;
      const Module* imported = find(import->path);
      if (imported != nullptr) import_names(loaded.visible, *imported, *import);
      is_whole = is_whole && imported != nullptr;
    }
    in_progress_.pop_back();
    if (!is_whole) return nullptr;

    loaded.unit = std::move(unit);
    Module& module = context_.modules.emplace_back(std::move(loaded));
    check_file_name(module);
    declare_all(context_, module);
    export_names(module);
    return &module;
  }

 private:
  struct OpenFile {
    FileId file;
    Span import;
  };

  const Module* find(const ast::Name& path) {
    const std::string spellings[] = {path.text + std::string(kExtension), path.text};
    const std::optional<std::string_view> library = library_named(file_stem(path.text));
    if (library && !has_own(*library, spellings, path)) return find_library(std::string(*library));
    const std::optional<FileId> file =
        load_import(spellings, path.span, context_.sources, context_.diagnostics, context_.options);
    if (!file || closes_cycle(*file, path)) return nullptr;
    if (const auto known = by_file_.find(*file); known != by_file_.end()) return known->second;
    std::unique_ptr<ast::Unit> unit = parse_asmetal(context_.sources, *file, context_.diagnostics);
    const Module* primitives = nullptr;
    if (unit != nullptr && library && has_primitives(*library)) {
      drop_primitives(*library, *unit);
      primitives = find_library(std::string(*library));
    }
    const Module* module = load(std::move(unit), primitives);
    by_file_[*file] = module;
    return module;
  }

  // Whether an import means a file of the project's, although it names a built-in library.
  bool has_own(std::string_view library, llvm::ArrayRef<std::string> spellings,
               const ast::Name& path) {
    if (built_in_files_.contains(path.span.file)) return false;
    const auto found = find_import(spellings, path.span.file, context_.sources, context_.options);
    if (!found || file_stem(path.text) != library) return found.has_value();
    const auto [known, is_new] = is_own_.try_emplace(*found, false);
    if (!is_new) return known->second;
    // A mere copy is no source of the model, so a saved run outlives its coming and going.
    Sources scratch(context_.sources.limits());
    Diagnostics faults;
    const FileId file = scratch.load(*found).file;
    const auto unit = file.valid() ? parse_asmetal(scratch, file, faults) : nullptr;
    if (unit == nullptr) {
      context_.diagnostics.report(path.span, diag::kLibraryReplaced, *found, library)
          .hint("'asmc check " + *found + "' shows why");
    }
    return known->second = unit != nullptr && !is_copy_of(library, *unit);
  }

  const Module* find_library(const std::string& name) {
    for (const Module& module : context_.modules) {
      if (module.is_built_in && module.name == name) return &module;
    }
    Module* library = nullptr;
    if (name == kStandardLibrary) {
      library = &context_.modules.emplace_back(Module{.name = name});
      library->exported = declare_standard_library(context_);
    } else if (const std::optional<std::string_view> text = library_text(name)) {
      const FileId file = context_.sources.add("<built-in>/" + name + ".asm", *text);
      built_in_files_.insert(file);
      library = load(parse_asmetal(context_.sources, file, context_.diagnostics));
    }
    if (library != nullptr) library->is_built_in = true;
    return library;
  }

  bool closes_cycle(FileId file, const ast::Name& path) {
    auto step = llvm::find_if(in_progress_, [&](OpenFile open) { return open.file == file; });
    if (step == in_progress_.end()) return false;
    Diagnostic& error = context_.diagnostics.report(path.span, diag::kCircularImport, path.text);
    for (; step + 1 != in_progress_.end(); ++step) {
      error.note(step->import, "this import is part of the cycle");
    }
    return true;
  }

  void import_names(Scope& scope, const Module& from, const ast::ImportDecl& import) {
    if (!from.exported) {
      context_.diagnostics.report(import.path.span, diag::kNothingExported, from.name)
          .hint("write 'export *' before its signature");
      return;
    }
    if (import.names.empty()) {
      warn_of_hidden(scope, *from.exported, import.path.span);
      scope.add_all(*from.exported);
    }
    for (const ast::Name& name : import.names) {
      if (scope.add_named(*from.exported, name.text)) continue;
      if (context_.domains.predefined(name.text) != nullptr) continue;
      context_.diagnostics.report(name.span, diag::kNotExported, from.name, name.text);
    }
  }

  // Two locations of one name are easily mistaken for one.
  // Rules and computed functions of one name are common, and matter only where one is called.
  void warn_of_hidden(Scope& visible, const Scope& imported, Span where) {
    for (const auto& [name, rules] : imported.rules) {
      for (const RuleSymbol* rule : rules) {
        const RuleSymbol* first = find_alike(overloads(visible.rules, name), *rule);
        if (first == nullptr || first == rule) continue;
        visible.hidden.emplace(first->routine, rule->declaration->name.span);
      }
    }
    for (const auto& [name, functions] : imported.functions) {
      for (const FunctionSymbol* function : functions) {
        const FunctionSymbol* first = find_alike(overloads(visible.functions, name), *function);
        if (first == nullptr || first == function) continue;
        if (!function->stored.valid()) {
          if (first->routine.valid()) visible.hidden.emplace(first->routine, function->span);
          continue;
        }
        context_.diagnostics.report(where, diag::kHiddenImport, name, first->module->name)
            .note(function->span, "this is another function of that name");
      }
    }
  }

  void export_names(Module& module) {
    for (const auto* clause : select<ast::ExportDecl>(module.unit->decls)) {
      Scope& exported = module.exported.emplace();
      if (clause->names.empty()) exported = module.visible;
      for (const ast::Name& name : clause->names) {
        if (exported.add_named(module.visible, name.text)) continue;
        context_.diagnostics.report(name.span, diag::kUnknownExport, name.text);
      }
    }
  }

  void check_file_name(const Module& module) {
    const std::string file_name = file_stem(context_.sources.path(module.unit->file));
    if (file_name == module.name) return;
    context_.diagnostics.report(module.unit->name.span, diag::kFileNameDiffers, module.name,
                                file_name);
  }

  Context& context_;
  std::vector<OpenFile> in_progress_;
  std::map<FileId, const Module*> by_file_;
  std::set<FileId> built_in_files_;
  std::map<std::string, bool> is_own_;
};

}  // namespace

std::string file_stem(std::string_view path) {
  path.remove_prefix(path.find_last_of("/\\") + 1);
  if (path.ends_with(kExtension)) path.remove_suffix(kExtension.size());
  return std::string(path);
}

bool load_modules(Context& context, std::unique_ptr<ast::Unit> root) {
  return Loader(context).load(std::move(root)) != nullptr;
}

}  // namespace asmc::sema::asmetal
