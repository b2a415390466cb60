// A text that does not fit is cut at its weakest separators outside any brackets. One that has none
// is opened at its widest pair of brackets, or within its widest string. The parts are treated
// alike.

#include "codegen/line_breaking.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace asmc::codegen {
namespace {

constexpr std::size_t kContinuation = 4;
constexpr std::size_t kDeepestIndentation = 56;

/// From the weakest to the strongest.
enum class Bond : std::uint8_t {
  Clause,
  List,
  Assignment,
  Conditional,
  Or,
  And,
  Comparison,
  Sum,
  Product,
  None,
};

/// A blank between these two texts.
struct Separator {
  std::string_view before;
  std::string_view after;
  Bond bond;
};

constexpr Separator kSeparators[] = {
    {";", "", Bond::Clause},       {",", "", Bond::List},         {" =", "", Bond::Assignment},
    {"", "? ", Bond::Conditional}, {"", ": ", Bond::Conditional}, {" ||", "", Bond::Or},
    {" &&", "", Bond::And},        {" ==", "", Bond::Comparison}, {" !=", "", Bond::Comparison},
    {" <", "", Bond::Comparison},  {" <=", "", Bond::Comparison}, {" >", "", Bond::Comparison},
    {" >=", "", Bond::Comparison}, {" +", "", Bond::Sum},         {" -", "", Bond::Sum},
    {" *", "", Bond::Product},     {" /", "", Bond::Product},     {" %", "", Bond::Product}};

std::size_t end_of_literal(std::string_view text, std::size_t quote) {
  std::size_t end = quote + 1;
  while (end < text.size() && text[end] != text[quote]) end += text[end] == '\\' ? 2 : 1;
  return end < text.size() ? end : quote;
}

// An operator has blanks around it, and a template's bracket has none before it.
bool is_angle_bracket(std::string_view text, std::size_t index) {
  return index != 0 && text[index - 1] != ' ' && text[index - 1] != '-' &&
         (text[index] == '>' || !text.substr(0, index).ends_with('<'));
}

/// For an opening bracket or quote, where its partner is. For any other byte, where it is itself.
std::vector<std::size_t> find_partners(std::string_view text) {
  constexpr std::string_view kOpening = "({[<";
  constexpr std::string_view kClosing = ")}]>";
  std::vector<std::size_t> partners(text.size());
  std::iota(partners.begin(), partners.end(), 0);
  std::vector<std::size_t> open;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char byte = text[index];
    if ((byte == '<' || byte == '>') && !is_angle_bracket(text, index)) continue;
    if (byte == '"' || byte == '\'') {
      index = partners[index] = end_of_literal(text, index);
    } else if (kOpening.find(byte) != std::string_view::npos) {
      open.push_back(index);
    } else if (const std::size_t kind = kClosing.find(byte); kind != std::string_view::npos &&
                                                             !open.empty() &&
                                                             text[open.back()] == kOpening[kind]) {
      partners[open.back()] = index;
      open.pop_back();
    }
  }
  return partners;
}

class Breaker {
 public:
  Breaker(std::string& page, std::string_view text, std::size_t indentation)
      : page_(page), text_(text), column_(indentation), indentation_(indentation) {}

  void write_code() {
    partners_ = find_partners(text_);
    write({0, text_.size()});
  }

  void write_comment() {
    const std::string_view marker = text_.substr(0, text_.find(' '));
    write_words({0, text_.size()}, 0, [&] {
      start_line(indentation_);
      put(marker);
      put("   ");
    });
  }

 private:
  /// A part of the text, and how many columns must stay free after it.
  struct Piece {
    std::size_t begin;
    std::size_t end;
    std::size_t trail = 0;

    std::size_t width() const { return end - begin + trail; }
  };

  /// The blanks of a piece's weakest bond.
  struct Cuts {
    Bond bond = Bond::None;
    std::vector<std::size_t> blanks;
  };

  void put(std::string_view text) {
    page_ += text;
    column_ += text.size();
  }
  void put(std::size_t begin, std::size_t end) { put(text_.substr(begin, end - begin)); }

  void start_line(std::size_t indentation) {
    while (page_.ends_with(' ')) page_.pop_back();
    column_ = indentation_ = indentation;
    page_.append(1, '\n').append(indentation, ' ');
    ++lines_;
  }

  std::size_t continuation() const {
    return std::min(indentation_ + kContinuation, kDeepestIndentation);
  }
  static bool fits(const Piece& piece, std::size_t column) {
    return column + piece.width() <= kPageWidth;
  }

  Cuts find_cuts(const Piece& piece) const {
    Cuts cuts;
    for (std::size_t index = piece.begin; index < piece.end; index = partners_[index] + 1) {
      if (text_[index] != ' ') continue;
      const auto* found = std::ranges::find_if(kSeparators, [&](const Separator& separator) {
        return text_.substr(0, index).ends_with(separator.before) &&
               text_.substr(index + 1).starts_with(separator.after);
      });
      if (found == std::end(kSeparators) || found->bond > cuts.bond) continue;
      if (found->bond < cuts.bond) cuts = {found->bond, {}};
      cuts.blanks.push_back(index);
    }
    return cuts;
  }

  void write(const Piece& piece) {
    if (fits(piece, column_)) return put(piece.begin, piece.end);
    const Cuts cuts = find_cuts(piece);
    if (cuts.bond == Bond::None) return write_opened(piece);
    const bool is_aligned = cuts.bond <= Bond::List && column_ == indentation_;
    const std::size_t indentation = is_aligned ? indentation_ : continuation();
    // What is broken within the first part stands deeper than the later parts.
    if (cuts.bond != Bond::Assignment) indentation_ = indentation;
    bool was_broken = false;
    for (std::size_t index = 0; index <= cuts.blanks.size(); ++index) {
      const bool is_last = index == cuts.blanks.size();
      const Piece part{index == 0 ? piece.begin : cuts.blanks[index - 1] + 1,
                       is_last ? piece.end : cuts.blanks[index], is_last ? piece.trail : 0};
      if (index != 0) {
        put(" ");
        if (was_broken || starts_a_line(part, cuts.bond, indentation)) start_line(indentation);
      }
      const std::size_t first_line = lines_;
      write(part);
      was_broken = lines_ != first_line;
    }
  }

  bool starts_a_line(const Piece& part, Bond bond, std::size_t indentation) const {
    constexpr std::size_t kShortBranches = 24;
    if (bond == Bond::Conditional)
      return text_[part.begin] == '?' || column_ + part.width() > indentation + kShortBranches;
    if (fits(part, column_)) return false;
    return bond != Bond::Assignment || fits(part, indentation) || is_far_right();
  }

  /// Whether too little of the line is left to begin anything that will be broken.
  bool is_far_right() const { return column_ > kPageWidth * 2 / 3; }

  void write_opened(const Piece& piece) {
    constexpr std::size_t kNarrowest = 2;
    constexpr std::size_t kLongestTrail = 30;
    std::size_t open = piece.begin;
    for (std::size_t index = open; index < piece.end; index = partners_[index] + 1) {
      const bool can_open = text_[index] != '\'' && !text_.substr(index).starts_with("[[");
      if (can_open && partners_[index] - index > partners_[open] - open) open = index;
    }
    if (open == piece.end || partners_[open] - open < kNarrowest)
      return put(piece.begin, piece.end);
    const std::size_t close = partners_[open];
    const Piece rest{close + 1, piece.end, piece.trail};
    const Piece inside{open + 1, close, std::min(rest.width() + 1, kLongestTrail)};
    write({piece.begin, open, 1});
    put(open, open + 1);
    if (text_[open] == '"') {
      write_string(inside);
    } else {
      if (!only_groups(open) && begins_on_a_new_line(inside)) start_line(continuation());
      write(inside);
      if (column_ >= kPageWidth) start_line(indentation_);
    }
    put(close, close + 1);
    write(rest);
  }

  bool only_groups(std::size_t open) const {
    return text_[open] == '(' && (open == 0 || text_[open - 1] == ' ' || text_[open - 1] == '(');
  }

  // A sole operand stays beside its bracket, so that nested calls do not drift to the right.
  bool begins_on_a_new_line(const Piece& inside) const {
    constexpr std::size_t kLeastGain = 8;
    if (column_ < continuation() + kLeastGain) return false;
    return fits(inside, continuation()) || is_far_right() || find_cuts(inside).bond != Bond::None;
  }

  // No escape sequence holds a blank.
  void write_string(const Piece& inside) {
    const std::size_t indentation = column_ == indentation_ + 1 ? indentation_ : continuation();
    write_words(inside, 1, [&] {
      put("\"");
      start_line(indentation);
      put("\"");
    });
  }

  template <class BreakLine>
  void write_words(const Piece& piece, std::size_t margin, const BreakLine& break_line) {
    for (std::size_t begin = piece.begin; begin != piece.end;) {
      std::size_t end = begin;
      while (end != piece.end && text_[end++] != ' ') continue;
      const Piece word{begin, end, end == piece.end ? piece.trail : margin};
      if (begin != piece.begin && !fits(word, column_)) break_line();
      put(begin, end);
      begin = end;
    }
  }

  std::string& page_;
  std::string_view text_;
  std::vector<std::size_t> partners_;
  std::size_t column_;
  /// That of the line being written.
  std::size_t indentation_;
  std::size_t lines_ = 0;
};

}  // namespace

void append_broken(std::string& page, std::string_view line, std::size_t indentation) {
  if (!line.empty()) page.append(indentation, ' ');
  if (indentation + line.size() <= kPageWidth || line.starts_with('#')) {
    page += line;
  } else if (line.starts_with("//")) {
    Breaker(page, line, indentation).write_comment();
  } else {
    Breaker(page, line, indentation).write_code();
  }
  page += '\n';
}

}  // namespace asmc::codegen
