#include "driver/mpi.h"

#include <absl/strings/str_cat.h>

#include "driver/failure.h"

namespace asmc::driver {

// The wrapper does not build anything itself, so that CXX still decides the compiler.
MpiFlags MpiFlags::find() {
  Words wrapper = split_words(environment_variable("MPICXX"));
  if (wrapper.empty()) wrapper = {"mpicxx"};
  const std::string name = wrapper.front();
  if (!find_program(name)) {
    throw Failure(absl::StrCat("--ranks and --mpi need MPI, and there is no '", name,
                               "'; install libmpich-dev, or name MPI's C++ compiler in MPICXX"));
  }
  const ScratchDirectory scratch;
  const Path shown = scratch.path() / "command";
  wrapper.emplace_back("-show");
  if (run({.command = wrapper, .input = "/dev/null", .output = shown}) != 0) {
    throw Failure(absl::StrCat("`", join_words(wrapper), "` does not show MPI's flags"));
  }

  MpiFlags flags;
  Words* kind = nullptr;
  for (std::string& word : split_words(read_file(shown))) {
    // Any other word is the compiler's name, or goes with the flag before it.
    if (word.starts_with("-I") || word.starts_with("-D") || word.starts_with("-isystem")) {
      kind = &flags.compiling;
    } else if (word.starts_with('-')) {
      kind = &flags.linking;
    }
    if (kind != nullptr) kind->push_back(std::move(word));
  }
  return flags;
}

}  // namespace asmc::driver
