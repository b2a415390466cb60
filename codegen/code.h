// Lines of C++, which know their own indentation.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"

namespace asmc::codegen {

class Code {
 public:
  template <class... Parts>
  void line(const Parts&... parts) {
    lines_.emplace_back(depth_, absl::StrCat(parts...));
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
  void blank() { line(); }
  void append(Code other);

  bool empty() const { return lines_.empty(); }
  std::size_t size() const { return lines_.size(); }
  std::string text() const;

 private:
  std::vector<std::pair<std::size_t, std::string>> lines_;
  std::size_t depth_ = 0;
};

/// A C++ string literal of these bytes, in printable ASCII.
std::string quoted(std::string_view bytes);
/// Text that is safe inside a line comment.
std::string comment_text(std::string_view text);

}  // namespace asmc::codegen
