// Parts of strings that are only compared. One of a single ASCII letter is given as a character,
// which takes no memory.
#pragma once

#include <asmc/library/asmetal.h>
#include <asmc/library/coreasm_numbers.h>
#include <asmc/scalars.h>

#include <cstdint>

namespace asmc::rt {

inline Value as_letter(Value value) {
  const Word letter = letter_at(value, 0, 1);
  if (!letter.is_undef() && string_length(value) == 1) return letter;
  return value;
}

inline Value slice_as_letter(const Value& string, std::int64_t begin, std::int64_t end, Site site) {
  const Word letter = letter_at(string, begin, end);
  if (!letter.is_undef()) return letter;
  return as_letter(asmetal::string_slice(string, begin, end, site));
}

inline Value cut_as_letter(const Value& string, const Value& begin, const Value& end, Site site) {
  // The bits of anything but a small integer are beyond every string.
  const Word letter = letter_at(string, begin.word().bits, end.word().bits);
  if (!letter.is_undef()) return letter;
  return as_letter(coreasm::cut_string(string, begin, end, site));
}

}  // namespace asmc::rt
