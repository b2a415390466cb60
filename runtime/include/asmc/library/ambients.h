// Ambients at run time. One is undef if it is empty; false for a local function, which no change
// affects; or else a list of how many of its last values were inserted, and then the values.
#pragma once

#include <asmc/value.h>

#include <cstdint>

namespace asmc::rt::ambients {

Value set(const Value& outer, Items values);
Value push(const Value& outer, const Value& value);
/// Keeps the inserted values at the end in order, and without repeats.
Value insert(const Value& outer, const Value& value);
/// All the values in order, and without repeats.
Value sorted(const Value& outer);

inline std::int64_t size(const Value& ambient) {
  return ambient.is_object() ? static_cast<std::int64_t>(items(ambient).size()) - 1 : 0;
}
/// Undef past the end.
inline Value at(const Value& ambient, std::int64_t index) {
  return index < size(ambient) ? items(ambient)[static_cast<std::size_t>(index) + 1] : Value();
}

/// One list of the items of `before`, the ambient's values, and the items of `after`.
Value key(const Value& before, const Value& ambient, const Value& after);

/// A function's entries with the one list of arguments in each spread out.
Value spread_entries(const Value& entries);
/// The entries whose arguments are `prefix` and so many more, without the prefix.
Value entries_under(const Value& entries, const Value& prefix, std::int64_t count);

}  // namespace asmc::rt::ambients
