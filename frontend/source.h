// Source texts, and positions in them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/id.h"

namespace asmc {

using FileId = Id<struct FileTag>;

// A range of bytes in a decoded text. A default-constructed span is no position at all.
struct Span {
  FileId file;
  uint32_t begin = 0;
  uint32_t end = 0;

  bool valid() const { return file.valid(); }
  // From the start of this span to the end of `last`.
  Span to(Span last) const { return {file, begin, last.end}; }
  friend auto operator<=>(const Span&, const Span&) = default;
};

// Lines and columns count from 1, columns in characters. Both are 0 for an invalid span.
struct Position {
  std::string_view path;
  uint32_t line = 0;
  uint32_t column = 0;
};

// Bounds on the input, far above real use, that keep a compilation quick and its stack bounded.
struct SourceLimits {
  size_t max_file_size = size_t{16} << 20;  // bytes; --max-file-size
  uint32_t max_nesting = 1000;              // depth of the syntax tree; --max-nesting
};

struct LoadResult {
  FileId file;        // invalid if the file could not be loaded
  std::string error;  // why not, in words that follow "cannot read 'PATH': "
};

// Owns every text of a compilation. A text is UTF-8 with "\n" line ends, however it was saved.
// The views that it hands out stay valid for as long as it lives.
class Sources {
 public:
  explicit Sources(SourceLimits limits = {});
  Sources(Sources&&) noexcept;
  Sources& operator=(Sources&&) noexcept;
  ~Sources();

  // Reads and decodes a file. Every path to one file gives the same id.
  LoadResult load(const std::string& path);
  // Adds a text that is not on disk, such as a built-in library.
  FileId add(std::string name, std::string_view bytes);

  const std::string& path(FileId file) const;
  std::string_view text(FileId file) const;
  std::string_view text(Span span) const;
  // The line on which the span begins, without its line end.
  std::string_view line_text(Span span) const;
  Position locate(Span span) const;
  // "path:line:column".
  std::string describe(Span span) const;

  // The path that `written` means in `file`: relative to its folder, with "\" read as "/".
  std::string path_beside(FileId file, std::string_view written) const;

  // The files read from disk, in order, for cache keys and dependency files.
  const std::vector<FileId>& files_read() const { return files_read_; }
  const SourceLimits& limits() const { return limits_; }

 private:
  struct File;

  SourceLimits limits_;
  IdVector<FileId, std::unique_ptr<File>> files_;
  std::vector<FileId> files_read_;
};

// Whether `path` names something that load() could try to read.
bool file_exists(const std::string& path);

}  // namespace asmc
