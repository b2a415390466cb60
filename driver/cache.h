// Binaries kept between runs of asmc.
//
// A request names everything that is known before the model is read: the command line, the working
// directory and the toolchain. Its record lists the files that the last build read, with digests,
// and thereby names the folder that holds its binaries. Each file is replaced atomically and the
// record comes last, so any number of processes can share a cache without a lock. A build that is
// damaged counts as missing.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/files.h"

namespace asmc::driver {

struct Dependency {
  std::string path;
  /// Empty for a file that was looked for and was not there.
  std::string digest;

  /// The file as it is now.
  static Dependency on(const std::string& path);
};

struct Build {
  std::vector<Path> binaries;
  /// The warnings that building printed.
  std::string messages;
};

class Cache {
 public:
  static constexpr size_t kDefaultCapacity = 200;

  /// ASMC_CACHE_DIR, or else `asmc` in the user's cache folder.
  static Path default_directory();

  /// Keeps about `capacity` builds, and drops those that were used least recently.
  explicit Cache(Path directory, size_t capacity = kDefaultCapacity);

  std::optional<Build> find(std::string_view request) const;
  /// Copies the binaries in, and gives the build with their new paths.
  Build store(std::string_view request, const std::vector<Dependency>& dependencies,
              const Build& build) const;

 private:
  Path record_path(std::string_view request) const;
  void evict(const Path& folder) const;

  Path directory_;
  size_t capacity_;
};

}  // namespace asmc::driver
