// Regular expressions, matched in linear time. Only models that use them link their library.
#pragma once

#include <asmc/fail.h>
#include <asmc/value.h>

namespace asmc::rt {

/// Whether the whole text matches a pattern in Java's syntax. Undef unless both are strings.
Value regex_matches(const Value& text, const Value& pattern, Site site);
/// The same in POSIX extended syntax. False for what is not a string.
bool regex_matches_posix(const Value& text, const Value& pattern, Site site);
/// As Java's `String.split`: the list of the parts, without the empty ones at its end.
Value regex_split(const Value& text, const Value& pattern, Site site);

}  // namespace asmc::rt
