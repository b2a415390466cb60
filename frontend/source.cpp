#include "frontend/source.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <limits>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"
#include "support/decoding.h"
#include "support/utf8.h"

namespace asmc {
namespace {

namespace fs = std::filesystem;

// Decoding can triple a text, and a Span must still reach its end.
constexpr size_t kLargestFile = std::numeric_limits<uint32_t>::max() / 4;

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

struct Contents {
  std::string bytes;
  std::string error;
};

// Reads in pieces, since a pipe or a device does not tell its size.
Contents read_file(const std::string& path, size_t limit) {
  const std::unique_ptr<std::FILE, FileCloser> file(std::fopen(path.c_str(), "rb"));
  if (!file) return {.error = std::generic_category().message(errno)};
  std::string bytes;
  std::array<char, 16384> piece{};
  while (const size_t size = std::fread(piece.data(), 1, piece.size(), file.get())) {
    bytes.append(piece.data(), size);
    if (bytes.size() > limit) {
      return {.error = absl::StrCat("it is larger than the limit of ", limit,
                                    " bytes, which --max-file-size raises")};
    }
  }
  if (std::ferror(file.get()) != 0) return {.error = std::generic_category().message(errno)};
  return {.bytes = std::move(bytes)};
}

}  // namespace

struct Sources::File {
  File(std::string name, std::string_view bytes)
      : path(std::move(name)),
        text(decode_text(bytes)),
        ascii(count_characters(text) == text.size()) {
    for (size_t i = 0; i < text.size(); ++i) {
      if (text[i] == '\n') line_starts.push_back(static_cast<uint32_t>(i + 1));
    }
  }

  // Counting from 1.
  uint32_t line_of(uint32_t offset) const {
    return static_cast<uint32_t>(std::upper_bound(line_starts.begin(), line_starts.end(), offset) -
                                 line_starts.begin());
  }

  std::string path;
  std::string text;
  bool ascii;
  std::vector<uint32_t> line_starts = {0};
  fs::path identity;  // the same for every path to the file
};

Sources::Sources(SourceLimits limits) : limits_(limits) {}
Sources::Sources(Sources&&) noexcept = default;
Sources& Sources::operator=(Sources&&) noexcept = default;
Sources::~Sources() = default;

LoadResult Sources::load(const std::string& path) {
  if (path.find('\0') != std::string::npos) return {.error = "the path holds a zero byte"};
  std::error_code unresolved;
  fs::path identity = fs::canonical(path, unresolved);
  if (unresolved) identity = path;
  for (const FileId file : files_read_) {
    if (files_[file]->identity == identity) return {.file = file};
  }

  Contents contents = read_file(path, std::min(limits_.max_file_size, kLargestFile));
  if (!contents.error.empty()) return {.error = std::move(contents.error)};
  const FileId file = add(path, contents.bytes);
  files_[file]->identity = std::move(identity);
  files_read_.push_back(file);
  return {.file = file};
}

FileId Sources::add(std::string name, std::string_view bytes) {
  return files_.add(std::make_unique<File>(std::move(name), bytes));
}

const std::string& Sources::path(FileId file) const { return files_[file]->path; }

std::string_view Sources::text(FileId file) const { return files_[file]->text; }

std::string_view Sources::text(Span span) const {
  if (!span.valid()) return {};
  return text(span.file).substr(span.begin, span.end - span.begin);
}

std::string_view Sources::line_text(Span span) const {
  if (!span.valid()) return {};
  const File& file = *files_[span.file];
  const uint32_t line = file.line_of(span.begin);
  const size_t begin = file.line_starts[line - 1];
  const size_t end = line < file.line_starts.size() ? file.line_starts[line] - 1 : file.text.size();
  return text(span.file).substr(begin, end - begin);
}

Position Sources::locate(Span span) const {
  if (!span.valid()) return {};
  const File& file = *files_[span.file];
  const uint32_t line = file.line_of(span.begin);
  const std::string_view before = text(Span{span.file, file.line_starts[line - 1], span.begin});
  const size_t characters = file.ascii ? before.size() : count_characters(before);
  return {file.path, line, static_cast<uint32_t>(characters + 1)};
}

std::string Sources::describe(Span span) const {
  const Position position = locate(span);
  return absl::StrCat(std::string(position.path), ":", position.line, ":", position.column);
}

std::string Sources::path_beside(FileId file, std::string_view written) const {
  std::string portable(written);
  std::replace(portable.begin(), portable.end(), '\\', '/');
  const fs::path joined = fs::path(path(file)).parent_path() / portable;
  // The shorter spelling reads better, but ".." after a symbolic link can make it another file.
  const fs::path shorter = joined.lexically_normal();
  std::error_code unresolved;
  const bool differs =
      fs::exists(joined, unresolved) && !fs::equivalent(joined, shorter, unresolved);
  return differs ? joined.string() : shorter.string();
}

bool file_exists(const std::string& path) {
  std::error_code unresolved;
  return fs::exists(path, unresolved) && !fs::is_directory(path, unresolved);
}

}  // namespace asmc
