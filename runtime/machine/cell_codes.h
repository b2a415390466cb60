// Reading a cell of any encoding, inline for the runtime's busiest loops.
#pragma once

#include <asmc/cells.h>
#include <asmc/storage.h>

#include <cstring>

namespace asmc::rt {

inline constexpr std::int64_t kFirstCode = CodedCell<std::uint8_t, 0>::kFirstCode;

// Cells are copied as bytes here, since generated code sees them through other types.
template <class T>
T read_cell(const void* cells, Slot slot) {
  T cell;
  std::memcpy(&cell, static_cast<const T*>(cells) + slot, sizeof cell);
  return cell;
}

inline Word decode(std::int64_t code, const Layout& layout) {
  return {code < kFirstCode ? kUnset.bits + code : layout.code_base + code - kFirstCode};
}

/// What `Storage::load` does.
[[gnu::always_inline]] inline Value load_cell(const Storage& storage, Slot slot) {
  const Layout& layout = storage.layout();
  const void* cells = storage.dense_cells();
  switch (layout.encoding) {
    case Encoding::Code8:
      return decode(read_cell<std::uint8_t>(cells, slot), layout);
    case Encoding::Code16:
      return decode(read_cell<std::uint16_t>(cells, slot), layout);
    case Encoding::Code32:
      return decode(read_cell<std::uint32_t>(cells, slot), layout);
    case Encoding::Word:
      return Word{read_cell<std::int64_t>(cells, slot)};
    case Encoding::Integer:
      return Value::integer(read_cell<std::int64_t>(cells, slot));
    case Encoding::MaybeInteger: {
      const auto integer = read_cell<std::int64_t>(cells, slot);
      return integer == MaybeInt::kSpare ? Value(layout.blank) : Value::integer(integer);
    }
    case Encoding::Boxed:
      break;
  }
  return static_cast<const Value*>(cells)[slot];
}

}  // namespace asmc::rt
