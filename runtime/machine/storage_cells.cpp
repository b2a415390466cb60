// The part of Storage that knows how cells are encoded and where their memory is.

#include <asmc/cells.h>
#include <asmc/doubles.h>
#include <asmc/storage.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <memory>
#include <utility>

#include "runtime/values/allocation.h"

namespace asmc::rt {
namespace {

constexpr std::int64_t kFirstCode = CodedCell<std::uint8_t, 0>::kFirstCode;

template <class T>
std::int64_t exchange_cell(void* cells, Slot slot, std::int64_t bits) {
  T old;
  const auto cell = static_cast<T>(bits);
  std::memcpy(&old, static_cast<T*>(cells) + slot, sizeof old);
  std::memcpy(static_cast<T*>(cells) + slot, &cell, sizeof cell);
  return old;
}

Word decode(std::int64_t code, const Layout& layout) {
  return {code < kFirstCode ? kUnset.bits + code : layout.code_base + code - kFirstCode};
}

template <class Code>
Code encode(Word word, const Layout& layout) {
  const bool is_special = word.is_unset() || word.is_undef();
  return static_cast<Code>(is_special ? word.bits - kUnset.bits
                                      : word.bits - layout.code_base + kFirstCode);
}

template <class Code>
bool fits_code(Word word, const Layout& layout) {
  return decode(encode<Code>(word, layout), layout) == word;
}

void* allocate_zeroed(Slot count, std::size_t size) {
  return insist_on_memory([&] { return std::calloc(static_cast<std::size_t>(count), size); });
}

}  // namespace

std::size_t Storage::cell_size() const {
  switch (layout_->encoding) {
    case Encoding::Code8:
      return sizeof(std::uint8_t);
    case Encoding::Code16:
      return sizeof(std::uint16_t);
    case Encoding::Code32:
      return sizeof(std::uint32_t);
    default:
      return sizeof(std::int64_t);
  }
}

[[gnu::flatten]] Value Storage::load(Slot slot) const {
  switch (layout_->encoding) {
    case Encoding::Code8:
      return decode(read_cell<std::uint8_t>(slot), *layout_);
    case Encoding::Code16:
      return decode(read_cell<std::uint16_t>(slot), *layout_);
    case Encoding::Code32:
      return decode(read_cell<std::uint32_t>(slot), *layout_);
    case Encoding::Boxed:
      return static_cast<const Value*>(cells_)[slot];
    default:
      return value_of(read_cell<std::int64_t>(slot));
  }
}

Value Storage::value_of(std::int64_t bits) const {
  if (layout_->encoding < Encoding::Word) return decode(bits, *layout_);
  if (layout_->encoding == Encoding::Word) return Word{bits};
  if (layout_->encoding == Encoding::Double) return doubles::Cell{doubles::from_bits(bits)}.word();
  if (layout_->encoding == Encoding::Real)
    return doubles::RealCell{doubles::from_bits(bits)}.word();
  const bool is_spare = layout_->encoding == Encoding::MaybeInteger && bits == MaybeInt::kSpare;
  return is_spare ? Value(layout_->blank) : Value::integer(bits);
}

[[gnu::flatten]] void Storage::store(Slot slot, Value value) {
  if (is_followed()) [[unlikely]] {
    return store_followed(slot, std::move(value));
  }
  overwrite(slot, std::move(value));
}

[[gnu::noinline]] void Storage::store_followed(Slot slot, Value value) {
  const Value old_value = load(slot);
  overwrite(slot, std::move(value));
  report(slot, old_value, load(slot));
}

Value Storage::take(Slot slot) {
  if (is_followed() || layout_->encoding != Encoding::Boxed) return load(slot);
  return std::move(static_cast<Value*>(cells_)[slot]);
}

[[gnu::flatten]] std::int64_t Storage::exchange_bits(Slot slot, std::int64_t bits) {
  const std::int64_t old_bits = overwrite_bits(slot, bits);
  const auto report_change = [ =, this ]() __attribute__((noinline)) {
    report(slot, value_of(old_bits), value_of(bits));
  };
  if (is_followed()) [[unlikely]] {
    report_change();
  }
  return old_bits;
}

void Storage::store_each_byte(Slot first, View<std::uint8_t> bytes) {
  for (const std::uint8_t byte : bytes) exchange_bits(first++, byte);
}

void Storage::overwrite(Slot slot, Value value) {
  if (layout_->encoding == Encoding::Boxed) {
    static_cast<Value*>(cells_)[slot] = std::move(value);
  } else {
    overwrite_bits(slot, bits_of(value));
  }
}

std::int64_t Storage::bits_of(const Value& value) const {
  const Word word = value.word();
  if (layout_->encoding < Encoding::Word) return encode<std::int64_t>(word, *layout_);
  if (layout_->encoding == Encoding::Word) return word.bits;
  if (layout_->encoding == Encoding::Double)
    return doubles::bits_of(doubles::Cell::of(word).content);
  if (layout_->encoding == Encoding::Real)
    return doubles::bits_of(doubles::RealCell::of(word).content);
  return word == layout_->blank ? MaybeInt::kSpare : value.integer();
}

std::int64_t Storage::overwrite_bits(Slot slot, std::int64_t bits) {
  switch (layout_->encoding) {
    case Encoding::Code8:
      return exchange_cell<std::uint8_t>(cells_, slot, bits);
    case Encoding::Code16:
      return exchange_cell<std::uint16_t>(cells_, slot, bits);
    case Encoding::Code32:
      return exchange_cell<std::uint32_t>(cells_, slot, bits);
    default:
      return exchange_cell<std::int64_t>(cells_, slot, bits);
  }
}

bool Storage::can_hold(const Value& value) const {
  const Word word = value.word();
  if (word == layout_->blank) return true;
  if (word.is_unset()) return false;
  switch (layout_->encoding) {
    case Encoding::Code8:
      return fits_code<std::uint8_t>(word, *layout_);
    case Encoding::Code16:
      return fits_code<std::uint16_t>(word, *layout_);
    case Encoding::Code32:
      return fits_code<std::uint32_t>(word, *layout_);
    case Encoding::Word:
      return !value.is_object();
    case Encoding::Double:
      return doubles::Cell::can_hold(word);
    case Encoding::Real:
      return word.is_real() || word.is_undef();
    case Encoding::Integer:
      return value.kind() == Kind::Integer;
    case Encoding::MaybeInteger:
      return value.kind() == Kind::Integer && value.integer() != MaybeInt::kSpare;
    case Encoding::Boxed:
      break;
  }
  return true;
}

bool Storage::is_blank(Slot slot) const { return load(slot).word() == layout_->blank; }

void Storage::fill_blank(Slot first, Slot end) {
  for (Slot slot = first; slot != end; ++slot) overwrite(slot, layout_->blank);
}

void Storage::reallocate(Slot hashed_capacity, Slot dense_size) {
  const auto size = static_cast<Slot>(cell_size());
  // Zeroed memory reads as small integers, which can be overwritten, and as stamps of no record.
  // Its pages cost nothing until they are touched.
  const Slot count = hashed_capacity + dense_size;
  std::unique_ptr<void, void (*)(void*)> block(allocate_zeroed(count, cell_size()), free_block);
  auto* stamps = static_cast<std::uint32_t*>(allocate_zeroed(count, sizeof(std::uint32_t)));
  auto* cells = static_cast<char*>(block.release());
  cells += hashed_capacity * size;
  stamps += hashed_capacity;
  if (cells_ != nullptr) {
    std::memcpy(cells - hashed_capacity_ * size,
                static_cast<char*>(cells_) - hashed_capacity_ * size,
                static_cast<std::size_t>((hashed_capacity_ + dense_size_) * size));
    for (Slot slot = -hashed_capacity_; slot != dense_size_; ++slot) {
      if (stamps_[slot] != 0) stamps[slot] = stamps_[slot];
    }
    free_cells();
  }
  cells_ = cells;
  stamps_ = stamps;
  fill_blank(-hashed_capacity, -hashed_capacity_);
  fill_blank(dense_size_, dense_size);
  hashed_capacity_ = hashed_capacity;
  dense_size_ = dense_size;
}

void Storage::free_cells() {
  std::free(static_cast<char*>(cells_) - hashed_capacity_ * static_cast<Slot>(cell_size()));
  std::free(stamps_ - hashed_capacity_);
}

}  // namespace asmc::rt
