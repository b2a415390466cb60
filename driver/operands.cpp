#include "driver/operands.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <llvm/ADT/STLExtras.h>

#include "codegen/api/api.h"
#include "driver/failure.h"
#include "driver/large_stack.h"

namespace asmc::driver {
namespace {

bool has_extension(std::string_view path, std::initializer_list<std::string_view> extensions) {
  const std::string name = absl::AsciiStrToLower(std::string(path));
  return llvm::any_of(extensions, [&](std::string_view end) { return name.ends_with(end); });
}

bool is_native_file(std::string_view path) {
  return is_cpp_source(path) || is_shared_library(path) || has_extension(path, {".o", ".a"});
}

bool is_source(std::string_view path) {
  return is_scenario(path) || is_native_file(path) ||
         has_extension(path, {".asm", ".casm", ".coreasm"});
}

void check_inputs(const Invocation& call) {
  const std::string command(name_of(call.command));
  if (call.inputs.empty()) {
    const char* wanted = call.command == Command::Test ? "a scenario" : "a model";
    throw Failure(absl::StrCat("`asmc ", command, "` needs ", wanted));
  }
  if (call.command == Command::Check || call.command == Command::Test) return;
  if (call.command == Command::Refines) {
    if (call.inputs.size() == 2 && llvm::none_of(call.inputs, is_scenario)) return;
    throw Failure("`asmc refines` takes two models: the concrete one, and then the abstract one");
  }
  if (call.inputs.size() > 1) {
    throw Failure(absl::StrCat("`asmc ", command, "` takes one model, but was given '",
                               call.inputs[0], "' and '", call.inputs[1], "'"));
  }
  if (runs_binary(call.command) && is_scenario(call.inputs[0])) {
    throw Failure(absl::StrCat("'", call.inputs[0], "' is a scenario; run it with `asmc test`"));
  }
}

void check_emit_options(const Invocation& call) {
  const bool writes_cpp_files = call.stage == Stage::Cpp && !call.output.empty();
  if ((call.standalone || !call.dependency_file.empty()) && !writes_cpp_files) {
    throw Failure("--standalone and --depfile need -o DIR, and the stage 'cpp'");
  }
  if (!call.name_space.empty() && call.class_name.empty()) {
    throw Failure("--namespace needs --class");
  }
  const codegen::api::ClassName name{call.name_space, call.class_name};
  if (!name.name.empty() && !name.is_valid()) {
    throw Failure(absl::StrCat("'", name.name_space, name.name_space.empty() ? "" : "::", name.name,
                               "' cannot be the name of a generated class"));
  }
  if (!call.native_files.empty() && !call.standalone) {
    throw Failure("`asmc emit` takes C++ files only with --standalone");
  }
  for (const std::string& file : call.native_files) {
    if (is_cpp_source(file)) continue;
    throw Failure(absl::StrCat("--standalone takes only C++ sources, and '", file, "' is none"));
  }
}

}  // namespace

bool is_scenario(std::string_view path) { return has_extension(path, {".avalla"}); }

bool is_cpp_source(std::string_view path) { return has_extension(path, {".cpp", ".cc", ".cxx"}); }

bool is_shared_library(std::string_view path) {
  // A version may follow, as in libm.so.6.
  return has_extension(path.substr(0, path.find_last_not_of(".0123456789") + 1), {".so"});
}

void take_operands(const std::vector<std::string>& words, Invocation& invocation) {
  // Only the binary knows which of its flags take a value. A word that follows one is its value
  // unless it is named like a source file.
  bool after_flag = false;
  for (const std::string& word : words) {
    if (word == "--") continue;
    const bool is_flag = word.starts_with('-') && word.size() > 1;
    if (is_flag && !runs_binary(invocation.command)) {
      throw Failure(absl::StrCat("`asmc ", std::string(name_of(invocation.command)),
                                 "` has no option '", word, "'"));
    }
    const bool is_output =
        after_flag && invocation.run_flags.back() == "--scenario" && invocation.explores();
    const bool is_log =
        invocation.command == Command::Monitor && !is_source(word) && !invocation.inputs.empty();
    if (is_flag || is_output || is_log || (after_flag && !is_source(word))) {
      invocation.run_flags.push_back(word);
    } else if (is_native_file(word) && invocation.command != Command::Check) {
      invocation.native_files.push_back(word);
    } else {
      invocation.inputs.push_back(word);
    }
    after_flag = is_flag && word.find('=') == std::string::npos;
  }
  check_inputs(invocation);
  if (invocation.limits.max_nesting > kDeepestNesting) {
    throw Failure(absl::StrCat("--max-nesting cannot be more than ", kDeepestNesting));
  }
  if (invocation.command == Command::Emit) check_emit_options(invocation);
}

}  // namespace asmc::driver
