#include "sema/imports.h"

#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "frontend/diagnostics/common.h"

namespace asmc::sema {
namespace {

std::vector<std::string> places_to_look(llvm::ArrayRef<std::string> spellings, FileId importer,
                                        const Sources& sources, const Options& options) {
  std::vector<std::string> paths;
  std::vector<std::string> relative;
  for (const std::string& spelling : spellings) {
    paths.push_back(sources.path_beside(importer, spelling));
    relative.push_back(absl::StrReplaceAll(spelling, {{"\\", "/"}}));
  }
  for (const std::string& directory : options.include_directories) {
    for (const std::string& path : relative) paths.push_back(absl::StrCat(directory, "/", path));
  }
  paths.insert(paths.end(), relative.begin(), relative.end());
  return paths;
}

}  // namespace

std::optional<std::string> find_import(llvm::ArrayRef<std::string> spellings, FileId importer,
                                       const Sources& sources, const Options& options) {
  for (const std::string& path : places_to_look(spellings, importer, sources, options)) {
    if (file_exists(path)) return path;
  }
  return std::nullopt;
}

std::optional<FileId> load_import(llvm::ArrayRef<std::string> spellings, Span where,
                                  Sources& sources, Diagnostics& diagnostics,
                                  const Options& options) {
  if (const auto path = find_import(spellings, where.file, sources, options)) {
    const LoadResult loaded = sources.load(*path);
    if (loaded.file.valid()) return loaded.file;
    diagnostics.report(where, diag::common::kCannotRead, *path, loaded.error);
    return std::nullopt;
  }
  diagnostics.report(where, diag::common::kFileNotFound, spellings.front())
      .hint("it is looked for beside this file, along -I, and in the working directory");
  return std::nullopt;
}

}  // namespace asmc::sema
