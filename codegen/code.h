// Lines of C++, which know their own indentation.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"

namespace asmc::codegen {

class Code {
 public:
  template <class... Parts>
  void line(const Parts&... parts) {
    lines_.push_back({depth_, absl::StrCat(parts...)});
  }
  /// Writes a line that ends in an opening brace, and indents what follows.
  template <class... Parts>
  void open(const Parts&... parts) {
    line(parts..., sizeof...(parts) == 0 ? "{" : " {");
    ++depth_;
  }
  /// Closes a block and opens the next, as in `} else {`.
  template <class... Parts>
  void reopen(const Parts&... parts) {
    --depth_;
    open("} ", parts...);
  }
  void close(const char* suffix = "") {
    --depth_;
    line("}", suffix);
  }
  /// Opens a block that only ends the life of what is declared in it. Its braces are left out
  /// where the block around it ends there too.
  void open_scope();
  void close_scope();
  /// An `if` without an `else`.
  void when(const std::string& condition, Code statements);
  /// Adds an empty line, unless the last one is.
  void blank();
  void append(Code other);

  bool empty() const { return lines_.empty(); }
  std::size_t size() const { return lines_.size(); }
  /// With long lines broken.
  std::string text() const;

 private:
  enum class Role : std::uint8_t { Plain, OpensScope, ClosesScope };

  struct Line {
    std::size_t depth;
    std::string text;
    Role role = Role::Plain;
  };

  std::vector<bool> find_needless_braces() const;

  std::vector<Line> lines_;
  std::size_t depth_ = 0;
};

/// A C++ string literal of these bytes, in printable ASCII.
std::string quoted(std::string_view bytes);
/// Text that is safe inside a line comment.
std::string comment_text(std::string_view text);

}  // namespace asmc::codegen
