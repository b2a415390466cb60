// How model code and built-ins give up on a step.
#pragma once

#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt {

/// A source position together with the inlined calls that led there: an index into the model's
/// sites.
using Site = std::uint32_t;
inline constexpr Site kNoSite = 0;

/// Throws a `Fault` (see fault.h). Each `{}` in the message stands for the next of the values, and
/// so does `{words}`, which shows it whole and without quotes.
[[noreturn, gnu::cold]] void fail(Site site, const char* message);
[[noreturn, gnu::cold]] void fail(Site site, const char* message, const Value& value);
[[noreturn, gnu::cold]] void fail(Site site, const char* message, const Value& first,
                                  const Value& second);
[[noreturn, gnu::cold]] void fail(Site site, const char* message, Items values);

}  // namespace asmc::rt
