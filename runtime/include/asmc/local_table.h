// The locations of a local function with arguments, as a value that a variable holds.
//
// A table is undef, or a list: the first key of a run, a map of the keys outside that run, and a
// value for each key within it. With two arguments, it holds a table for each row.
#pragma once

#include <asmc/value.h>

#include <cstddef>
#include <cstdint>

namespace asmc::rt {

namespace local_table {

inline constexpr std::size_t kFirstKey = 0;
inline constexpr std::size_t kStrays = 1;
inline constexpr std::size_t kHeader = 2;

// These take words, so that the caller's values need not be in memory. They count no reference,
// but for the table's, which `put` takes over and gives back.

/// Null if the key is not within the run.
[[gnu::always_inline]] inline Word* cell_of(Word table, Word key) {
  if (!table.has(Word::Tag::Object)) return nullptr;
  const auto& list = *reinterpret_cast<const ItemsObject*>(table.payload());  // NOLINT
  Word* const words = reinterpret_cast<Word*>(list.items);
  const std::uint64_t offset =
      static_cast<std::uint64_t>(key.bits) - static_cast<std::uint64_t>(words[kFirstKey].bits);
  if (offset >= list.size - std::uint32_t{kHeader}) return nullptr;
  Word* const cell = words + kHeader + offset;
  if (cell == nullptr) __builtin_unreachable();
  return cell;
}

[[gnu::pure]] Word stray_at(Word table, Word key);

[[gnu::always_inline]] inline Word word_at(Word table, Word key) {
  if (const Word* cell = cell_of(table, key)) [[likely]] {
    return *cell;
  }
  return stray_at(table, key);
}

/// Null also if the table has another owner.
[[gnu::always_inline]] inline Word* own_cell_of(Word table, Word key) {
  Word* const cell = cell_of(table, key);
  const auto* object = reinterpret_cast<const Object*>(table.payload());  // NOLINT
  return cell != nullptr && object->references == 1 ? cell : nullptr;
}

/// False if references would have to be counted.
template <class Item>
[[gnu::always_inline]] inline bool try_store(Word* cell, const Item& value) {
  if (cell == nullptr || cell->has(Word::Tag::Object)) return false;
  if (!__is_same(Item, Word) && word_of(value).has(Word::Tag::Object)) return false;
  *cell = word_of(value);
  return true;
}

Word put(Word table, Word key, Word value);
Word put(Word table, Word row, Word key, Word value);

}  // namespace local_table

// Each key and each value is a `Value`, or a `Word` that is a whole one.

/// For a table that holds no objects.
[[gnu::always_inline]] inline Word local_word_at(const auto& key, const Value& table) {
  return local_table::word_at(table.word(), word_of(key));
}
[[gnu::always_inline]] inline Word local_word_at(const auto& row, const auto& key,
                                                 const Value& table) {
  return local_table::word_at(local_table::word_at(table.word(), word_of(row)), word_of(key));
}

[[gnu::always_inline]] inline Value local_at(const auto&... keys_and_table) {
  return Value::share(local_word_at(keys_and_table...));
}

/// It changes the table in place if the caller was its only owner.
[[gnu::always_inline]] inline Value local_put(const auto& value, const auto& key, Value table) {
  using namespace local_table;
  if (try_store(own_cell_of(table.word(), word_of(key)), value)) [[likely]] {
    return table;
  }
  return Value::adopt(put(table.release(), word_of(key), word_of(value)));
}
[[gnu::always_inline]] inline Value local_put(const auto& value, const auto& row, const auto& key,
                                              Value table) {
  using namespace local_table;
  const Word* const inner = own_cell_of(table.word(), word_of(row));
  if (inner != nullptr && try_store(own_cell_of(*inner, word_of(key)), value)) [[likely]] {
    return table;
  }
  return Value::adopt(put(table.release(), word_of(row), word_of(key), word_of(value)));
}

/// Takes the value of a variable that is about to get another.
inline Value spent(Value& variable) { return Value::adopt(variable.release()); }

}  // namespace asmc::rt
