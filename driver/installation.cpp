#include "driver/installation.h"

#include <absl/strings/str_cat.h>

#include "driver/failure.h"

namespace asmc::driver {

Installation Installation::locate() {
  const Path program = std::filesystem::read_symlink("/proc/self/exe");
  const Path folder = program.parent_path();
  for (const Path& root : {folder, folder.parent_path()}) {
    if (!exists(root / "include/asmc/machine.h")) continue;
    return {.program = program,
            .headers = root / "include",
            .libraries = root / "lib/asmc",
            .sources = root / "share/asmc"};
  }
  throw Failure(absl::StrCat("the runtime is missing: there is no include/asmc in or beside '",
                             folder.string(), "'; move an installation only as a whole"));
}

}  // namespace asmc::driver
