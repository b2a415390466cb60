#include "runtime/values/short_strings.h"

#include <asmc/collections.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <bit>
#include <climits>
#include <cstring>
#include <new>
#include <utility>

namespace asmc::rt {
namespace {

using Chunk = String::Chunk;

/// Any short string has so many bytes that can be read.
constexpr std::size_t kHead = String::kFewestChunks * sizeof(Chunk);
constexpr Chunk kEachByte = 0x0101'0101'0101'0101;
constexpr Chunk kTopBits = 0x80 * kEachByte;
constexpr bool kIsLittleEndian = std::endian::native == std::endian::little;

/// Room to put a short string together, and to read and write a little beyond its end.
struct Draft {
  char bytes[String::kLongestShort + 2 * kHead];
};

char* bytes_of(String& string) { return reinterpret_cast<char*>(&string + 1); }

Chunk chunk_at(const char* bytes) {
  Chunk chunk = 0;
  std::memcpy(&chunk, bytes, sizeof chunk);
  return chunk;
}

/// Its chunks are still to be written.
[[gnu::always_inline]] inline String& allocate_ascii(std::size_t size) {
  return *new (allocate_slots(String::slots_for(size))) String{{.kind = Kind::String}, size, size};
}

/// For ASCII bytes in a draft.
[[gnu::always_inline]] inline Value string_from(const char* bytes, std::size_t size) {
  if (size > kHead) return copy_text({bytes, size}, {}, size);
  // Ones and then zeros. The mask for a size starts that far before the zeros.
  static constexpr Chunk kMasks[2 * String::kFewestChunks] = {~Chunk{0}, ~Chunk{0}, ~Chunk{0}};
  const char* mask = reinterpret_cast<const char*>(kMasks) + kHead - size;
  String& string = allocate_ascii(size);
#pragma GCC unroll 4
  for (std::size_t offset = 0; offset < kHead; offset += sizeof(Chunk)) {
    const Chunk chunk = chunk_at(bytes + offset) & chunk_at(mask + offset);
    std::memcpy(bytes_of(string) + offset, &chunk, sizeof chunk);
  }
  return Value::adopt(&string);
}

/// It may write up to `kHead` bytes more than the string has.
void write_to(char* out, String& string) {
  std::memcpy(out, bytes_of(string), kHead);
  if (string.size > kHead) std::memcpy(out, bytes_of(string), string.size);
}

[[gnu::noinline]] Value concatenate_in_pairs(View<Word> parts) {
  Value all = borrow(parts[0]);
  for (std::size_t index = 1; index < parts.size(); ++index)
    all = string_concatenate(std::move(all), borrow(parts[index]));
  return all;
}

/// The chunk as a number that is ordered as its bytes are.
Chunk in_reading_order(Chunk chunk) { return kIsLittleEndian ? __builtin_bswap64(chunk) : chunk; }

/// For ASCII bytes: the top bit of each that is the given one.
Chunk find_bytes(Chunk chunk, char byte) {
  return ~((chunk ^ (static_cast<Chunk>(byte) * kEachByte)) + ~kTopBits) & kTopBits;
}

}  // namespace

Value concatenate_strings(View<Word> parts) {
  Draft draft;
  std::size_t size = 0;
  for (const Word& word : parts) {
    String& part = string_of(borrow(word));
    if (size + part.size > String::kLongestShort || part.size != part.units)
      return concatenate_in_pairs(parts);
    write_to(draft.bytes + size, part);
    size += part.size;
  }
  return string_from(draft.bytes, size);
}

Word letter_at(const Value& string, std::int64_t begin, std::int64_t end) {
  const auto place = static_cast<std::size_t>(begin);
  if (!is_short_ascii(string) || place >= string_of(string).size || end != begin + 1) return kUndef;
  return Word::character(static_cast<char32_t>(bytes_of(string_of(string))[place]));
}

Value with_case_changed(const Value& string, unsigned char first_letter) {
  constexpr Chunk kLetters = 26;
  const String& old = string_of(string);
  String& changed = allocate_ascii(old.size);
  // Adding to a byte sets its top bit if it is large enough, and never carries.
  const Chunk from_first = (0x80 - Chunk{first_letter}) * kEachByte;
  const Chunk beyond_last = from_first - kLetters * kEachByte;
  for (std::size_t index = 0, count = String::chunks_for(old.size); index < count; ++index) {
    Chunk chunk = old.chunk(index);
    chunk ^= ((chunk + from_first) & ~(chunk + beyond_last) & kTopBits) >> 2U;
    std::memcpy(bytes_of(changed) + index * sizeof chunk, &chunk, sizeof chunk);
  }
  return Value::adopt(&changed);
}

Value try_to_split(const Value& string, char separator) {
  if (!is_short_ascii(string) || string_of(string).size == 0 || separator == '\0') return {};
  String& text = string_of(string);
  Draft draft;
  write_to(draft.bytes, text);
  // The empty parts at the end are left out.
  std::size_t size = text.size;
  while (size > 0 && draft.bytes[size - 1] == separator) --size;
  std::memset(draft.bytes + size, 0, kHead);
  Builder parts(size / 4 + 1);
  std::size_t begin = 0;
  for (std::size_t offset = 0; offset < size; offset += sizeof(Chunk)) {
    Chunk found = find_bytes(chunk_at(draft.bytes + offset), separator);
    if (!kIsLittleEndian) found = __builtin_bswap64(found);
    for (; found != 0; found &= found - 1) {
      const std::size_t end = offset + static_cast<std::size_t>(std::countr_zero(found)) / CHAR_BIT;
      parts.push(string_from(draft.bytes + begin, end - begin));
      begin = end + 1;
    }
  }
  if (size > 0) parts.push(string_from(draft.bytes + begin, size - begin));
  return parts.finish_ordered(Kind::List);
}

std::int64_t count_string(std::span<const Word> words, const Value& string) {
  const String& wanted = string_of(string);
  std::int64_t count = 0;
  for (const Word& word : words) {
    if (!is_short_string(borrow(word))) continue;
    const String& other = string_of(borrow(word));
    if (other.chunk(0) == wanted.chunk(0) && are_equal_short(other, wanted)) ++count;
  }
  return count;
}

// Each string's place is the number of those before it, which is counted without a branch.
bool try_to_sort_strings(Block& block) {
  constexpr std::size_t kMostStrings = 16;
  const std::size_t size = block.size;
  if (size > kMostStrings) return false;
  Chunk starts[kMostStrings];
  Word strings[kMostStrings];
  for (std::size_t index = 0; index < size; ++index) {
    strings[index] = block.begin()[index];
    if (!is_short_ascii(borrow(strings[index]))) return false;
    starts[index] = in_reading_order(string_of(borrow(strings[index])).chunk(0));
  }
  std::uint32_t taken = 0;
  bool have_one_start = false;
  for (std::size_t index = 0; index < size; ++index) {
    std::size_t place = 0;
    for (std::size_t other = 0; other < size; ++other)
      place += starts[other] < starts[index] ? 1 : 0;
    for (; (taken >> place & 1U) != 0; ++place) have_one_start = true;
    taken |= 1U << place;
    block.begin()[place] = strings[index];
  }
  return !have_one_start;
}

}  // namespace asmc::rt
