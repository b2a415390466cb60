// The code blocks and the links of a Markdown page.
#pragma once

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_split.h>
#include <absl/strings/strip.h>

#include <string>
#include <vector>

namespace asmc::test {

using Lines = std::vector<std::string>;

struct CodeBlock {
  size_t line = 0;
  std::string info;  // what follows an opening fence
  Lines lines;
};

struct Link {
  size_t line = 0;
  std::string target;
};

struct Page {
  std::vector<CodeBlock> blocks;
  std::vector<Link> links;
};

class MarkdownReader {
 public:
  explicit MarkdownReader(const std::string& text) : lines_(absl::StrSplit(text, '\n')) {}

  Page read() {
    Page page;
    while (at_ < lines_.size()) {
      const bool after_blank = at_ == 0 || lines_[at_ - 1].empty();
      if (looking_at(kFence)) {
        page.blocks.push_back(fenced_block());
      } else if (after_blank && looking_at(kIndent)) {
        page.blocks.push_back(indented_block());
      } else {
        collect_links(page.links);
      }
    }
    return page;
  }

 private:
  static constexpr absl::string_view kFence = "```";
  static constexpr absl::string_view kIndent = "    ";

  bool looking_at(absl::string_view start) const { return absl::StartsWith(lines_[at_], start); }

  CodeBlock fenced_block() {
    CodeBlock block{at_ + 1, lines_[at_].substr(kFence.size()), {}};
    for (++at_; at_ < lines_.size() && !looking_at(kFence); ++at_) {
      block.lines.push_back(lines_[at_]);
    }
    ++at_;
    return block;
  }

  CodeBlock indented_block() {
    CodeBlock block{at_ + 1, "", {}};
    for (; at_ < lines_.size() && (lines_[at_].empty() || looking_at(kIndent)); ++at_) {
      block.lines.emplace_back(absl::StripPrefix(lines_[at_], kIndent));
    }
    while (!block.lines.empty() && block.lines.back().empty()) block.lines.pop_back();
    return block;
  }

  void collect_links(std::vector<Link>& links) {
    const Lines spans = absl::StrSplit(lines_[at_++], '`');
    for (size_t prose = 0; prose < spans.size(); prose += 2) {
      const Lines parts = absl::StrSplit(spans[prose], "](");
      for (size_t i = 1; i < parts.size(); ++i) {
        links.push_back({at_, parts[i].substr(0, parts[i].find(')'))});
      }
    }
  }

  Lines lines_;
  size_t at_ = 0;
};

}  // namespace asmc::test
