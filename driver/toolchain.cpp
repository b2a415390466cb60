#include "driver/toolchain.h"

#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>
#include <llvm/ADT/STLExtras.h>

#include <set>

#include "codegen/generate.h"
#include "driver/dependency_file.h"
#include "driver/failure.h"
#include "driver/operands.h"
#include "driver/outlining.h"

namespace asmc::driver {
namespace {

// The size and time of a file tell that it changed, without the cost of reading it.
std::string stamp(const Path& path) {
  std::error_code ignored;
  return absl::StrCat(fs::canonical(path, ignored).string(), " ", fs::file_size(path, ignored), " ",
                      fs::last_write_time(path, ignored).time_since_epoch().count(), "\n");
}

std::string stamp_folder(const Path& folder) {
  std::error_code ignored;
  const std::set<Path> files(fs::recursive_directory_iterator(folder, ignored), {});
  std::string stamps;
  for (const Path& file : files) stamps += stamp(file);
  return stamps;
}

// -O3 keeps more of the state in registers, but a large model would wait long for it.
Words optimization_flags(int level, std::uintmax_t generated_bytes) {
  constexpr std::uintmax_t kLargestSmallModel = 100'000;
  if (level == 0) return {"-O0"};
  return generated_bytes <= kLargestSmallModel ? Words{"-O3"} : Words{"-O2", "-ftree-vectorize"};
}

// All programs are within one function, into which GCC would stop inlining even `~Value`. Clang has
// no such limit.
Words inlining_flags() {
  return {"--param=large-function-growth=400", "-Wno-unused-command-line-argument"};
}

std::optional<std::string> fast_linker_flag(const Words& user_flags) {
  const auto decides_linker = [](const std::string& flag) {
    return flag.starts_with("-fuse-ld") || flag.starts_with("-flto");
  };
  if (llvm::any_of(user_flags, decides_linker)) return std::nullopt;
  for (const char* linker : {"mold", "lld", "gold"}) {
    if (find_program(absl::StrCat("ld.", linker))) return absl::StrCat("-fuse-ld=", linker);
  }
  return std::nullopt;
}

std::vector<size_t> natives_named_in(const std::string& complaints,
                                     const Translation& translation) {
  std::vector<size_t> named;
  if (!absl::StrContains(complaints, "undefined")) return named;
  for (size_t i = 0; i < translation.natives.size(); ++i) {
    const std::string& symbol = translation.natives[i].symbol;
    // An ABI tag stands between the name and the parameters of a function that returns a string.
    if (absl::StrContains(complaints, symbol + "(") ||
        absl::StrContains(complaints, symbol + "[")) {
      named.push_back(i);
    }
  }
  return named;
}

void append(Words& words, const Words& more) { llvm::append_range(words, more); }

// The loader asks for a library by the name that it gives itself, which may be beside a link to it
// or beside the file. Unlike -Wl, -Xlinker does not split at commas.
Words run_path_flags(const Path& library) {
  Words flags;
  for (const Path& file : {plain_path(library), canonical(library)})
    append(flags, {"-Xlinker", "-rpath", "-Xlinker", file.parent_path()});
  return flags;
}

}  // namespace

struct Toolchain::Unit {
  Path source;
  Path object;
  bool is_generated;
  Words flags;

  Path beside_object(const char* extension) const {
    return Path(object).replace_extension(extension);
  }
};

Toolchain::Toolchain(const Invocation& invocation)
    : invocation_(invocation),
      installation_(Installation::locate()),
      compiler_(split_words(environment_variable("CXX"))),
      user_flags_(split_words(environment_variable("CXXFLAGS"))) {
  if (!invocation.runtime_directory.empty()) installation_.libraries = invocation.runtime_directory;
  if (compiler_.empty()) compiler_ = {"c++"};
  if (!find_program(compiler_.front())) {
    throw Failure(absl::StrCat("there is no C++ compiler '", compiler_.front(),
                               "'; install g++ or clang++, or name one in CXX"));
  }
  if (invocation.links_mpi()) mpi_ = MpiFlags::find();
  for (const std::string& file : invocation.native_files) {
    if (!fs::exists(file)) throw Failure(absl::StrCat("cannot read '", file, "': no such file"));
  }
}

std::string Toolchain::identity() const {
  std::string identity = absl::StrCat(join_words(compiler_), "\n", join_words(user_flags_), "\n");
  if (invocation_.links_mpi()) absl::StrAppend(&identity, "mpi ", join_words(mpi_.linking), "\n");
  // CXX may be a launcher followed by the compiler.
  for (const std::string& word : compiler_) {
    if (const auto program = find_program(word)) identity += stamp(*program);
  }
  return absl::StrCat(identity, stamp(installation_.program),
                      stamp_folder(installation_.headers / "asmc"),
                      stamp_folder(installation_.libraries));
}

Toolchain::Outcome Toolchain::build(const Translation& translation, const Path& binary) const {
  const ScratchDirectory scratch;
  const std::vector<Unit> units = lay_out(translation, scratch.path());
  compile(units, scratch.path());

  const Path linked = scratch.path() / "binary";
  if (const auto complaints = link(link_command(translation, units, linked), scratch.path())) {
    std::vector<size_t> missing = natives_named_in(*complaints, translation);
    if (!missing.empty()) return {.missing_natives = std::move(missing)};
    print_error(*complaints);
    throw Failure("the model could not be linked");
  }
  install_file(linked, binary);

  Outcome outcome;
  for (const Unit& unit : units) {
    if (unit.is_generated) continue;
    for (const std::string& file : parse_prerequisites(read_file(unit.beside_object(".d")))) {
      if (!file.starts_with(scratch.path().native())) outcome.files_read.push_back(file);
    }
  }
  return outcome;
}

std::vector<Toolchain::Unit> Toolchain::lay_out(const Translation& translation,
                                                const Path& scratch) const {
  std::vector<Unit> units;
  const auto object = [&] { return scratch / absl::StrCat(units.size(), ".o"); };
  for (const codegen::File& file : translation.files) {
    write_file(scratch / file.name, file.text);
    if (!is_cpp_source(file.name)) continue;
    units.push_back({.source = scratch / file.name, .object = object(), .is_generated = true});
  }
  for (const std::string& file : invocation_.native_files) {
    if (!is_cpp_source(file)) continue;
    units.push_back({.source = fs::absolute(file), .object = object(), .is_generated = false});
  }
  if (invocation_.links_mpi()) {
    const Path source = installation_.sources / "tools/verify/ranks/mpi/mpi_network.cpp";
    units.push_back({source, object(), /*is_generated=*/false, mpi_.compiling});
    append(units.back().flags, {"-I", installation_.sources, "-O0"});
  }
  return units;
}

void Toolchain::compile(const std::vector<Unit>& units, const Path& scratch) const {
  Words common = compiler_;
  append(common, {"-std=c++20", "-pipe", "-I", installation_.headers, "-I", scratch});
  common.push_back(absl::StrCat("-D", codegen::kSeparateParts));
  std::uintmax_t generated_bytes = 0;
  for (const Unit& unit : units)
    generated_bytes += unit.is_generated ? fs::file_size(unit.source) : 0;
  append(common, optimization_flags(invocation_.optimization, generated_bytes));
  append(common, user_flags_);
  // These come last because a model's arithmetic must not depend on how it was built.
  append(common, {"-fno-fast-math", "-ffp-contract=off"});

  std::vector<Process> processes;
  for (const Unit& unit : units) {
    Words command = common;
    append(command, unit.flags);
    if (unit.is_generated) append(command, inlining_flags());
    if (!unit.is_generated) append(command, {"-MMD", "-MF", unit.beside_object(".d")});
    append(command, {"-c", unit.source, "-o", unit.object});
    processes.push_back(process_for(std::move(command), unit.beside_object(".log")));
  }

  const std::vector<int> statuses = run_all(processes);
  for (const auto& [unit, status] : llvm::zip(units, statuses)) {
    print_error(read_file(unit.beside_object(".log")));
    if (status == 0) continue;
    if (!unit.is_generated) {
      throw Failure(absl::StrCat("the C++ compiler rejected '", unit.source.string(), "'"));
    }
    throw Failure(absl::StrCat(
        "the C++ compiler rejected the generated code. This is a bug in asmc, not in the model",
        user_flags_.empty() ? "" : ", unless CXXFLAGS is the cause",
        "; please report it with the model and the messages above (`asmc emit` writes the code)"));
  }
}

Words Toolchain::link_command(const Translation& translation, const std::vector<Unit>& units,
                              const Path& binary) const {
  Words command = compiler_;
  append(command, {"-pthread", "-Wl,--gc-sections", "-o", binary});
  // Copying the runtime's debugging information would take longer than the rest of the link.
  if (llvm::none_of(user_flags_, [](const std::string& flag) { return flag.starts_with("-g"); })) {
    command.emplace_back("-Wl,--strip-debug");
  }
  for (const Unit& unit : units) command.push_back(unit.object);
  for (const std::string& file : invocation_.native_files) {
    if (!is_cpp_source(file)) command.push_back(fs::absolute(file));
    if (is_shared_library(file)) append(command, run_path_flags(file));
  }
  if (translation.has_outline) llvm::append_range(command, symbolic_libraries());
  command.push_back(installation_.libraries / "libasmc_runner.a");
  if (translation.needs_regex) {
    append(command, {installation_.libraries / "libasmc_regex.a", "-lre2"});
  }
  command.push_back(installation_.libraries / "libasmc_runtime.a");
  append(command, mpi_.linking);
  append(command, user_flags_);
  return command;
}

std::optional<std::string> Toolchain::link(const Words& command, const Path& scratch) const {
  const Path log = scratch / "link.log";
  // An installed linker may still be one that this compiler cannot call, so the default gets a try.
  if (const auto flag = fast_linker_flag(user_flags_)) {
    Words fast = command;
    fast.push_back(*flag);
    if (run(process_for(std::move(fast), log)) == 0) return std::nullopt;
  }
  if (run(process_for(command, log)) == 0) return std::nullopt;
  return read_file(log);
}

Process Toolchain::process_for(Words command, const Path& log) const {
  if (invocation_.verbose) print_error(join_words(command) + "\n");
  return {.command = std::move(command), .input = "/dev/null", .output = log, .errors = log};
}

}  // namespace asmc::driver
