#include "driver/cache.h"

#include <absl/numeric/int128.h>
#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>
#include <unistd.h>

#include <algorithm>

#include "driver/failure.h"

namespace asmc::driver {
namespace {

constexpr const char* kRecords = "records";
constexpr const char* kBuilds = "builds";
constexpr const char* kMessages = "messages";

// 128-bit FNV-1a. Abseil's hashes differ from one process to the next.
std::string digest_of(std::string_view bytes) {
  constexpr absl::uint128 kPrime = absl::MakeUint128(0x100'0000, 0x13B);
  absl::uint128 hash = absl::MakeUint128(0x6C62'272E'07BB'0142, 0x62B8'2175'6295'C58D);
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * kPrime;
  return absl::StrCat(absl::Hex(absl::Uint128High64(hash), absl::kZeroPad16),
                      absl::Hex(absl::Uint128Low64(hash), absl::kZeroPad16));
}

// Tells a damaged build from the one that was stored. Every run pays for it, so the hash is quick.
std::string checksum_of(const Build& build) {
  const std::hash<std::string> hash;
  std::string parts = build.messages;
  for (const Path& binary : build.binaries) {
    const bool can_run = access(binary.c_str(), X_OK) == 0;
    absl::StrAppend(&parts, " ", hash(read_file(binary)), can_run ? "x" : "-");
  }
  return absl::StrCat(hash(parts));
}

// A record is a line "COUNT CHECKSUM" for the binaries, and a line "DIGEST PATH" for each
// dependency.
std::string format_record(const Build& build, const std::vector<Dependency>& dependencies) {
  std::string record = absl::StrCat(build.binaries.size(), " ", checksum_of(build));
  for (const Dependency& dependency : dependencies) {
    absl::StrAppend(&record, "\n", dependency.digest, " ", absl::CEscape(dependency.path));
  }
  return record;
}

bool is_current(const std::string& line) {
  const std::pair<std::string, std::string> fields = absl::StrSplit(line, absl::MaxSplits(' ', 1));
  std::string path;
  return absl::CUnescape(fields.second, &path) && Dependency::on(path).digest == fields.first;
}

Path build_folder(const Path& cache, std::string_view request, const std::string& record) {
  return cache / kBuilds / digest_of(std::string(request) + record);
}

Path binary_path(const Path& folder, size_t index) {
  return folder / absl::StrCat("model-", index);
}

// In a damaged cache anything may be in the way.
Path cleared_for(const Path& path, fs::file_type type = fs::file_type::regular) {
  std::error_code ignored;
  const fs::file_status found = symlink_status(path, ignored);
  if (exists(found) && found.type() != type) fs::remove_all(path, ignored);
  return path;
}

void mark_used(const Path& path) {
  std::error_code ignored;
  fs::last_write_time(path, fs::file_time_type::clock::now(), ignored);
}

}  // namespace

Dependency Dependency::on(const std::string& path) {
  std::error_code ignored;
  return {path, fs::is_regular_file(path, ignored) ? digest_of(read_file(path)) : ""};
}

Path Cache::default_directory() {
  if (Path chosen = environment_variable("ASMC_CACHE_DIR"); !chosen.empty()) return chosen;
  // The XDG specification says to ignore a relative path.
  if (const Path base = environment_variable("XDG_CACHE_HOME"); base.is_absolute()) {
    return base / "asmc";
  }
  if (const Path home = environment_variable("HOME"); !home.empty()) return home / ".cache/asmc";
  return ".cache/asmc";
}

Cache::Cache(Path directory, size_t capacity)
    : directory_(std::move(directory)), capacity_(capacity) {
  try {
    make_directories(directory_ / kRecords);
    make_directories(directory_ / kBuilds);
  } catch (const Failure& failure) {
    throw Failure(absl::StrCat(failure.what(), "; ASMC_CACHE_DIR puts the cache elsewhere"));
  }
}

std::optional<Build> Cache::find(std::string_view request) const try {
  const std::string record = read_file(record_path(request));
  const std::vector<std::string> lines = absl::StrSplit(record, '\n');
  const std::pair<std::string, std::string> summary = absl::StrSplit(lines.front(), ' ');
  size_t count = 0;
  if (!absl::SimpleAtoi(summary.first, &count)) return std::nullopt;
  if (!std::all_of(lines.begin() + 1, lines.end(), is_current)) return std::nullopt;

  const Path folder = build_folder(directory_, request, record);
  mark_used(folder);
  mark_used(record_path(request));
  Build build{.messages = read_file(folder / kMessages)};
  for (size_t i = 0; i < count; ++i) build.binaries.push_back(binary_path(folder, i));
  if (checksum_of(build) != summary.second) return std::nullopt;
  return build;
} catch (const Failure&) {
  return std::nullopt;  // never stored, or evicted meanwhile
}

Build Cache::store(std::string_view request, const std::vector<Dependency>& dependencies,
                   const Build& build) const {
  const std::string record = format_record(build, dependencies);
  const Path folder = build_folder(directory_, request, record);
  make_directories(cleared_for(folder, fs::file_type::directory));
  mark_used(folder);

  Build stored{.messages = build.messages};
  for (const Path& binary : build.binaries) {
    stored.binaries.push_back(binary_path(folder, stored.binaries.size()));
    install_file(binary, cleared_for(stored.binaries.back()));
  }
  write_file(cleared_for(folder / kMessages), build.messages);
  write_file(cleared_for(record_path(request)), record);

  evict(directory_ / kRecords);
  evict(directory_ / kBuilds);
  return stored;
}

Path Cache::record_path(std::string_view request) const {
  return directory_ / kRecords / digest_of(request);
}

void Cache::evict(const Path& folder) const {
  std::error_code ignored;
  std::vector<std::pair<fs::file_time_type, Path>> entries;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    entries.emplace_back(entry.last_write_time(ignored), entry.path());
  }
  std::sort(entries.rbegin(), entries.rend());
  for (size_t i = capacity_; i < entries.size(); ++i) fs::remove_all(entries[i].second, ignored);
}

}  // namespace asmc::driver
