// A place where the text leaves the grammar, and how that is put into words.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/diagnostics.h"
#include "frontend/syntax/tokens.h"

namespace asmc::syntax {

class Dialect;

struct Bracket {
  std::string_view opener;
  std::string_view closer;
};

inline constexpr Bracket kBrackets[] = {
    {"(", ")"},
    {"[", "]"},
    {"{", "}"},
    {"<", ">"},
    {"<<", ">>"},
    {"par", "endpar"},
    {"seq", "endseq"},
    {"seqblock", "endseqblock"},
    {"if", "endif"},
    {"switch", "endswitch"},
    {"case", "endcase"},
    {"let", "endlet"},
    {"iterate", "enditerate"},
    {"do", "doend"},
    {"sync", "endsync"},
    {"begin", "end"},
};

// A construct that was still open at the fault, and could have closed there.
struct OpenConstruct {
  Cursor opener;
  std::string_view closer;
  // One of its kind inside it that, to judge by the indentation, took a closer meant for another.
  std::optional<Cursor> suspect;
};

struct Fault {
  Cursor found;
  bool found_starts_rule = false;
  std::vector<std::string_view> expected_phrases;  // "a rule", "a name"
  std::vector<std::string> expected_texts;         // "endpar", ")"
  std::vector<std::string> acceptable_texts;       // those, and the ones behind the phrases
  std::optional<OpenConstruct> open;

  bool expects(std::string_view phrase_or_text) const;
  bool accepts(std::string_view text) const;
};

void report_fault(const Fault& fault, const Dialect& dialect, Diagnostics& diagnostics);

}  // namespace asmc::syntax
