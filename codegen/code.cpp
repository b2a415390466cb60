#include "codegen/code.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_replace.h"
#include "codegen/line_breaking.h"

namespace asmc::codegen {

void Code::open_scope() { lines_.push_back({depth_++, "{", Role::OpensScope}); }
void Code::close_scope() { lines_.push_back({--depth_, "}", Role::ClosesScope}); }

void Code::when(const std::string& condition, Code statements) {
  constexpr std::size_t kLongestInOneLine = 64;
  if (statements.size() == 1) {
    const std::string& sole = statements.lines_.front().text;
    if (condition.size() + sole.size() <= kLongestInOneLine && !sole.starts_with("//") &&
        !sole.starts_with("if ")) {
      return line("if (", condition, ") ", sole);
    }
  }
  open("if (", condition, ")");
  append(std::move(statements));
  close();
}

void Code::blank() {
  if (lines_.empty() || !lines_.back().text.empty()) line();
}

void Code::append(Code other) {
  for (Line& each : other.lines_) {
    each.depth += depth_;
    lines_.push_back(std::move(each));
  }
}

std::vector<bool> Code::find_needless_braces() const {
  std::vector<bool> needless(lines_.size());
  std::vector<bool> of_open_scopes;
  bool is_at_end = false;
  for (std::size_t index = lines_.size(); index-- != 0;) {
    const Line& each = lines_[index];
    if (each.role == Role::ClosesScope) {
      of_open_scopes.push_back(needless[index] = is_at_end);
    } else if (each.role == Role::OpensScope) {
      needless[index] = of_open_scopes.back();
      of_open_scopes.pop_back();
    }
    is_at_end = each.text.starts_with('}') || (is_at_end && each.text == "break;");
  }
  return needless;
}

std::string Code::text() const {
  // Deeper indentation would leave a line no room, and would make the text quadratic in the depth.
  constexpr std::size_t kDeepest = 24;
  const std::vector<bool> needless = find_needless_braces();
  std::size_t left_out = 0;
  std::string all;
  for (std::size_t index = 0; index < lines_.size(); ++index) {
    const Line& each = lines_[index];
    if (!needless[index]) {
      append_broken(all, each.text, 2 * std::min(each.depth - left_out, kDeepest));
    } else if (each.role == Role::OpensScope) {
      ++left_out;
    } else {
      --left_out;
    }
  }
  return all;
}

std::string quoted(std::string_view bytes) {
  // Question marks are escaped so that they form no trigraph.
  return absl::StrCat(
      "\"", absl::StrReplaceAll(absl::CEscape({bytes.data(), bytes.size()}), {{"??", "?\\?"}}),
      "\"");
}

std::string comment_text(std::string_view text) {
  constexpr std::size_t kLongest = 160;
  const absl::string_view whole = absl::StripAsciiWhitespace({text.data(), text.size()});
  std::string safe = absl::StrCat(whole.substr(0, kLongest), whole.size() > kLongest ? "..." : "");
  // A backslash, or its trigraph, would continue the comment on the next line.
  std::ranges::replace_if(
      safe, [](char byte) { return !absl::ascii_isprint(byte) || byte == '\\' || byte == '?'; },
      ' ');
  return std::string(absl::StripAsciiWhitespace(safe));
}

}  // namespace asmc::codegen
