#include "sema/asmetal/library_copies.h"

#include <memory>
#include <set>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "frontend/ast/walk.h"
#include "frontend/parse.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "sema/asmetal/library.h"
#include "sema/asmetal/modules.h"

namespace asmc::sema::asmetal {
namespace {

constexpr std::string_view kLibraries[] = {kStandardLibrary, "CTLLibrary", "LTLLibrary",
                                           kTimeLibrary};

// Earlier versions of the libraries declared these, and nothing ever gave them a value.
constexpr std::string_view kRetiredNames[] = {"ctl", "ltl", "iif"};

/// The same for two texts that differ only in layout, parentheses and the names of variables. It
/// tells apart as much as TimeLibrary needs, in which no two variables of a rule have one domain.
std::string outline_of(const ast::Node& root) {
  std::string outline;
  const auto add = [&](const auto&... parts) { absl::StrAppend(&outline, parts..., " "); };
  ast::walk(root, [&](const ast::Node& node) {
    add("#", static_cast<int>(node.kind));
    llvm::TypeSwitch<const ast::Node*>(&node)
        .Case<ast::NamedDomain, ast::EnumTerm, ast::FunctionDefinition>(
            [&](const auto* named) { add(named->name.text); })
        .Case(
            [&](const ast::ApplyTerm* call) { add(call->name.text, "/", call->arguments.size()); })
        .Case([&](const ast::BinaryTerm* term) { add(static_cast<int>(term->op)); })
        .Case([&](const ast::FunctionDecl* decl) {
          add(decl->name.text, static_cast<int>(decl->function_class));
        })
        .Case([&](const ast::RuleDecl* decl) {
          add(decl->name.text, static_cast<int>(decl->rule_class));
        })
        .Case([&](const ast::DomainDecl* decl) {
          add(decl->name.text, static_cast<int>(decl->domain_class), decl->dynamic ? "+" : "");
          for (const ast::Name& member : decl->members) add(member.text);
        });
  });
  return outline;
}

std::unique_ptr<ast::Unit> parse_built_in(std::string_view library, Sources& sources) {
  Diagnostics none;
  return parse_asmetal(sources, sources.add(std::string(library), *library_text(library)), none);
}

/// Whether the definition is for that one of a name's declarations.
bool defines(const ast::FunctionDefinition& definition, const ast::FunctionDecl& function) {
  if (definition.name.text != function.name.text) return false;
  std::string written;
  for (const ast::Parameter& parameter : definition.parameters) {
    written += outline_of(*parameter.domain);
  }
  if (function.domains.empty() || written.empty())
    return function.domains.empty() == written.empty();
  // A product's own mark stands before those of its parts.
  return outline_of(*function.domains.front()).ends_with(written);
}

bool is_header(const ast::Decl& decl) {
  if (const auto* import = ast::dyn_cast<ast::ImportDecl>(&decl)) {
    return library_named(file_stem(import->path.text)).has_value();
  }
  const auto* state = ast::dyn_cast<ast::InitialStateDecl>(&decl);
  return state != nullptr ? state->definitions.empty() : ast::isa<ast::ExportDecl>(decl);
}

}  // namespace

std::optional<std::string_view> library_named(std::string_view name) {
  for (const std::string_view library : kLibraries) {
    if (absl::EqualsIgnoreCase(std::string(name), std::string(library))) return library;
  }
  return std::nullopt;
}

bool has_primitives(std::string_view library) { return library != kTimeLibrary; }

void drop_primitives(std::string_view library, ast::Unit& file) {
  std::set<std::string, std::less<>> names;
  if (library == kStandardLibrary) {
    for (const Builtin& row : standard_functions()) names.emplace(row.name);
  } else {
    Sources sources;
    const std::unique_ptr<ast::Unit> built_in = parse_built_in(library, sources);
    for (const auto* decl : select<ast::FunctionDecl>(built_in->decls))
      names.insert(decl->name.text);
  }
  const auto definitions = select<ast::FunctionDefinition>(file.decls);
  const Domains domains;
  llvm::erase_if(file.decls, [&](const ast::Decl* decl) {
    if (const auto* domain = ast::dyn_cast<ast::DomainDecl>(decl)) {
      return library == kStandardLibrary &&
             (domain->name.empty() || domains.predefined(domain->name.text) != nullptr);
    }
    const auto* function = ast::dyn_cast<ast::FunctionDecl>(decl);
    if (function == nullptr || !names.contains(function->name.text)) return false;
    const std::string& name = function->name.text;
    const bool has_no_state = function->function_class == ast::FunctionClass::Static ||
                              name == "self" || name == "result" || name == "program";
    return has_no_state && llvm::none_of(definitions, [&](const auto* definition) {
             return defines(*definition, *function);
           });
  });
}

bool is_copy_of(std::string_view library, ast::Unit& file) {
  std::set<std::string> outlines;
  if (has_primitives(library)) {
    drop_primitives(library, file);
  } else {
    Sources sources;
    const std::unique_ptr<ast::Unit> built_in = parse_built_in(library, sources);
    for (const ast::Decl* decl : built_in->decls) outlines.insert(outline_of(*decl));
  }
  return llvm::all_of(file.decls, [&](const ast::Decl* decl) {
    const auto* function = ast::dyn_cast<ast::FunctionDecl>(decl);
    return is_header(*decl) || outlines.contains(outline_of(*decl)) ||
           (function != nullptr && llvm::is_contained(kRetiredNames, function->name.text));
  });
}

}  // namespace asmc::sema::asmetal
