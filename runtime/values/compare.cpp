// Equality, order and hashing, which agree with each other.
#include <asmc/format.h>
#include <asmc/scalars.h>
#include <asmc/value.h>

#include <algorithm>
#include <bit>
#include <climits>
#include <cmath>
#include <cstring>
#include <functional>
#include <string_view>

#include "runtime/values/block.h"
#include "runtime/values/rope.h"
#include "runtime/values/short_strings.h"
#include "runtime/values/tree.h"
#include "runtime/values/walk.h"

namespace asmc::rt {
namespace {

template <class T>
int three_way(T left, T right) {
  return static_cast<int>(right < left) - static_cast<int>(left < right);
}

/// NaN comes last.
int compare_doubles(double left, double right) {
  if (std::isunordered(left, right)) return three_way(std::isnan(left), std::isnan(right));
  return three_way(left, right);
}

int compare_doubles(std::initializer_list<double> left, std::initializer_list<double> right) {
  for (std::size_t index = 0; index < left.size(); ++index) {
    if (const int order = compare_doubles(left.begin()[index], right.begin()[index])) return order;
  }
  return 0;
}

/// UTF-16 differs from UTF-8 in putting U+E000 to U+FFFF after the supplementary planes.
int utf16_weight(char byte) {
  const auto weight = static_cast<unsigned char>(byte);
  return weight == 0xEE || weight == 0xEF ? weight + 0x100 : weight;
}

/// For short strings: as `first_difference`.
std::size_t first_short_difference(const String& left, const String& right) {
  const String::Chunk differences = left.chunk(0) ^ right.chunk(0);
  if (differences == 0) return common_prefix(left.short_text(), right.short_text());
  const int bit = std::endian::native == std::endian::little ? std::countr_zero(differences)
                                                             : std::countl_zero(differences);
  return std::min({static_cast<std::size_t>(bit) / CHAR_BIT, left.size, right.size});
}

int compare_strings(const String& left, const String& right) {
  const bool are_short = !left.is_long() && !right.is_long();
  const std::size_t offset =
      are_short ? first_short_difference(left, right) : first_difference(left, right);
  if (offset == std::min(left.size, right.size)) return three_way(left.size, right.size);
  return three_way(utf16_weight(byte_at(left, offset)), utf16_weight(byte_at(right, offset)));
}

bool is_number(Kind kind) { return kind == Kind::Integer || kind == Kind::Real; }

double as_double(const Value& number, Kind kind) {
  return kind == Kind::Real ? number.word().real() : static_cast<double>(number.integer());
}

/// Zero for two collections of one kind, whatever their items.
int compare_shallow(const Value& left, const Value& right) {
  const Kind kind = left.kind();
  if (const Kind other = right.kind(); kind != other) {
    const int order = is_number(kind) && is_number(other)
                          ? compare_doubles(as_double(left, kind), as_double(right, other))
                          : 0;
    return order != 0 ? order : three_way(kind, other);
  }
  switch (kind) {
    case Kind::Integer:
      return three_way(left.integer(), right.integer());
    case Kind::Real:
      return compare_doubles(left.word().real(), right.word().real());
    case Kind::String:
      return compare_strings(string_of(left), string_of(right));
    case Kind::Complex: {
      const Complex first = complex_of(left);
      const Complex second = complex_of(right);
      return compare_doubles({first.real, first.imaginary}, {second.real, second.imaginary});
    }
    case Kind::Range: {
      const Range first = range_of(left);
      const Range second = range_of(right);
      return compare_doubles({first.first, first.last, first.step},
                             {second.first, second.last, second.step});
    }
    default:
      return kind >= Kind::List ? 0 : three_way(left.word().bits, right.word().bits);
  }
}

bool equal_strings(const String& left, const String& right) {
  if (left.is_long() || right.is_long()) [[unlikely]] {
    return left.size == right.size && first_difference(left, right) == left.size;
  }
  return are_equal_short(left, right);
}

/// Two collections whose items are equal before `index`.
struct Comparison {
  const Block* left;
  const Block* right;
  std::uint32_t index;
};

int compare_items(const Block& left, const Block& right) {
  FrameStack<Comparison> outer;
  Comparison at{&left, &right, 0};
  while (true) {
    if (!at.left->is_flat() || !at.right->is_flat()) [[unlikely]] {
      at.index += static_cast<std::uint32_t>(common_run(*at.left, at.index, *at.right, at.index));
    }
    if (at.index == std::min(at.left->size, at.right->size)) {
      const int order = three_way(at.left->size, at.right->size);
      if (order != 0 || outer.empty()) return order;
      at = outer.pop();
      continue;
    }
    const Word words[] = {ItemRange(*at.left).word_at(at.index),
                          ItemRange(*at.right).word_at(at.index)};
    ++at.index;
    const Value& first = borrow(words[0]);
    const Value& second = borrow(words[1]);
    if (first.word() == second.word()) continue;
    if (is_ordinal(first.word()) && is_ordinal(second.word())) {
      return three_way(first.word().bits, second.word().bits);
    }
    if (const int order = compare_shallow(first, second)) return order;
    if (first.holds_items()) {
      outer.push(at);
      at = {&block_of(first), &block_of(second), 0};
    }
  }
}

class Hasher {
 public:
  /// Of a collection, only the kind and the size.
  void add(const Value& value) {
    if (!value.is_object()) return add_bits(value.word().bits);
    const Kind kind = value.object()->kind;
    if (kind >= Kind::List) {
      add_bits(static_cast<std::int64_t>(items(value).size() << 8U) + static_cast<int>(kind));
    } else if (kind == Kind::String) {
      add_bits(static_cast<std::int64_t>(hash_of_string(value)));
    } else if (kind == Kind::Integer) {
      add_bits(value.integer());
    } else if (kind == Kind::Complex) {
      add_doubles({complex_of(value).real, complex_of(value).imaginary});
    } else {
      add_doubles({range_of(value).first, range_of(value).last, range_of(value).step});
    }
  }

  std::uint64_t result() const { return state_; }

  static std::uint64_t hash_of_string(const Value& string) {
    std::uint64_t& known = string_of(string).hash;
    if (known == 0) {
      Hasher hasher;
      hasher.add_text(string);
      known = hasher.result();
    }
    return known;
  }

  /// Folding the whole product lets every bit of the input reach every bit of the state.
  void add_bits(std::int64_t bits) {
    const auto product = static_cast<__uint128_t>(state_ ^ static_cast<std::uint64_t>(bits)) *
                         0x9E37'79B9'7F4A'7C15U;
    state_ = static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64U);
  }

 private:
  void add_doubles(std::initializer_list<double> numbers) {
    for (const double number : numbers) add_bits(std::bit_cast<std::int64_t>(number));
  }
  void add_text(const Value& string) {
    const String& text = string_of(string);
    add_bits(~static_cast<std::int64_t>(text.size));
    if (text.is_long()) {
      return add_bits(
          static_cast<std::int64_t>(std::hash<std::string_view>()(string_view_of(string))));
    }
    for (std::size_t index = 0; index < String::chunks_for(text.size); ++index) {
      add_bits(static_cast<std::int64_t>(text.chunk(index)));
    }
  }

  std::uint64_t state_ = 0x243F'6A88'85A3'08D3;
};

[[gnu::noinline]] std::uint64_t hash_nested(const Value& collection) {
  Hasher hasher;
  walk(collection, [&](const Value& part) { hasher.add(part); });
  return hasher.result();
}

}  // namespace

bool equal_objects(const Value& left, const Value& right) {
  const Kind kind = left.object()->kind;
  if (kind != right.object()->kind) return false;
  if (kind == Kind::String) return equal_strings(string_of(left), string_of(right));
  if (kind < Kind::List) return compare_shallow(left, right) == 0;
  const Block& first = block_of(left);
  const Block& second = block_of(right);
  if (first.size != second.size) return false;
  if (!first.is_flat() || !second.is_flat() || (first.holds_objects() && second.holds_objects())) {
    return compare_items(first, second) == 0;
  }
  // Tuples mostly differ before a call would have begun.
  constexpr std::size_t kFewItems = 4;
  if (first.size <= kFewItems) return std::ranges::equal(first.words(), second.words());
  return std::memcmp(first.begin(), second.begin(), first.size * sizeof(Word)) == 0;
}

int compare(const Value& left, const Value& right) {
  if (is_ordinal(left.word()) && is_ordinal(right.word())) {
    return three_way(left.word().bits, right.word().bits);
  }
  if (left.word() == right.word()) return 0;
  if (left.is_object() && right.is_object() && left.object()->kind == right.object()->kind) {
    if (left.holds_items()) return compare_items(block_of(left), block_of(right));
    if (left.object()->kind == Kind::String)
      return compare_strings(string_of(left), string_of(right));
  }
  return compare_shallow(left, right);
}

std::uint64_t hash(const Value& value) {
  if (value.is_object() && value.object()->kind == Kind::String) {
    return Hasher::hash_of_string(value);
  }
  if (value.holds_items() && (block_of(value).holds_objects() || !block_of(value).is_flat())) {
    return hash_nested(value);
  }
  Hasher hasher;
  hasher.add(value);
  if (value.holds_items()) {
    for (const Word item : block_of(value).words()) hasher.add_bits(item.bits);
  }
  return hasher.result();
}

}  // namespace asmc::rt
