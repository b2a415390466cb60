// A value is its kind, then what that kind needs; a collection's items follow its size.
#include <asmc/codec.h>
#include <asmc/collections.h>
#include <asmc/format.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <bit>
#include <vector>

#include "runtime/values/walk.h"

namespace asmc::rt {
namespace {

/// The numbers below this one that start a value are kinds.
constexpr std::uint64_t kUnsetMark = static_cast<std::uint64_t>(Kind::Closure) + 1;
/// From here on they are the natural numbers themselves.
constexpr std::uint64_t kFirstNatural = 32;

constexpr std::uint64_t kMaxFamily = 0xFFFF;
constexpr std::uint64_t kMaxIndex = 0xFFFF'FFFF;
constexpr std::uint64_t kMaxCodePoint = 0x10'FFFF;

void require(bool holds) {
  if (!holds) throw DecodeError("the data is damaged");
}

/// With the bytes reversed, the zeros that end a round number cost nothing.
void write_doubles(Encoder& out, std::initializer_list<double> numbers) {
  for (const double number : numbers) {
    out.write_number(__builtin_bswap64(std::bit_cast<std::uint64_t>(number)));
  }
}

double read_double(Decoder& in) {
  return std::bit_cast<double>(__builtin_bswap64(in.read_number()));
}

std::uint32_t read_at_most(Decoder& in, std::uint64_t limit) {
  const std::uint64_t number = in.read_number();
  require(number <= limit);
  return static_cast<std::uint32_t>(number);
}

void write_head(Encoder& out, const Value& value) {
  const Word word = value.word();
  if (word.is_small() && word.bits >= 0) {
    return out.write_number(kFirstNatural + static_cast<std::uint64_t>(word.bits));
  }
  if (word.is_unset()) return out.write_number(kUnsetMark);
  const Kind kind = value.kind();
  out.write_number(static_cast<std::uint64_t>(kind));
  switch (kind) {
    case Kind::Undef:
      return;
    case Kind::Bool:
      return out.write_number(word.is_true() ? 1 : 0);
    case Kind::Integer:  // Complemented, since most of those that come here are negative.
      return out.write_number(~static_cast<std::uint64_t>(value.integer()));
    case Kind::Real:
      return write_doubles(out, {word.real()});
    case Kind::Element:
      out.write_number(word.family());
      [[fallthrough]];
    case Kind::Code:
    case Kind::Char:
      return out.write_number(word.index());
    case Kind::Complex:
      return write_doubles(out, {complex_of(value).real, complex_of(value).imaginary});
    case Kind::String:
      return out.write_text(string_view_of(value));
    case Kind::Range:
      return write_doubles(out,
                           {range_of(value).first, range_of(value).last, range_of(value).step});
    default:
      return out.write_number(items(value).size());
  }
}

bool starts_collection(std::uint64_t mark) {
  return mark >= static_cast<std::uint64_t>(Kind::List) && mark < kUnsetMark;
}

Value read_scalar(Decoder& in, std::uint64_t mark) {
  if (mark >= kFirstNatural) return Value::integer(static_cast<std::int64_t>(mark - kFirstNatural));
  switch (static_cast<Kind>(mark)) {
    case Kind::Undef:
      return kUndef;
    case Kind::Bool:
      return Word::boolean(read_at_most(in, 1) == 1);
    case Kind::Integer:
      return Value::integer(static_cast<std::int64_t>(~in.read_number()));
    case Kind::Real:
      return Word::real(read_double(in));
    case Kind::Element: {
      const std::uint32_t family = read_at_most(in, kMaxFamily);
      return Word::element(family, read_at_most(in, kMaxIndex));
    }
    case Kind::Code:
      return Word::code(read_at_most(in, kMaxIndex));
    case Kind::Char:
      return Word::character(read_at_most(in, kMaxCodePoint));
    case Kind::Complex:
      return make_complex({read_double(in), read_double(in)});
    case Kind::String:
      return make_string(in.read_text());
    case Kind::Range: {
      const Range range{read_double(in), read_double(in), read_double(in)};
      require(range.first <= range.last && range.step > 0);
      return make_range(range);
    }
    default:
      require(mark == kUnsetMark);
      return kUnset;
  }
}

Value checked_collection(Kind kind, Items parts) {
  const auto is_pair = [](const Value& item) {
    return item.kind() == Kind::List && items(item).size() == 2;
  };
  if (kind == Kind::Map) require(std::all_of(parts.begin(), parts.end(), is_pair));
  if (kind == Kind::Closure) require(!parts.empty() && parts[0].kind() == Kind::Code);
  return make_collection(kind, parts);
}

}  // namespace

void Encoder::write_number(std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) bytes_ += static_cast<char>(number | 0x80U);
  bytes_ += static_cast<char>(number);
}

void Encoder::write_text(std::string_view text) {
  write_number(text.size());
  bytes_ += text;
}

void Encoder::write_value(const Value& value) {
  walk(value, [this](const Value& part) { write_head(*this, part); });
}

std::uint64_t Decoder::read_number() {
  std::uint64_t number = 0;
  for (unsigned shift = 0;; shift += 7) {
    require(!rest_.empty() && shift < 64);
    const std::uint64_t byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    number |= (byte & 0x7FU) << shift;
    if (byte < 0x80) return number;
  }
}

std::string_view Decoder::read_text() {
  const std::uint64_t size = read_number();
  require(size <= rest_.size());
  const std::string_view text = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return text;
}

Value Decoder::read_value() {
  std::uint64_t mark = read_number();
  if (!starts_collection(mark)) return read_scalar(*this, mark);

  struct Unfinished {
    Kind kind;
    std::size_t first_part;
    std::uint64_t size;
  };
  std::vector<Unfinished> open;
  std::vector<Value> parts;
  for (;; mark = read_number()) {
    if (starts_collection(mark)) {
      open.push_back({static_cast<Kind>(mark), parts.size(), read_number()});
    } else {
      parts.push_back(read_scalar(*this, mark));
    }
    while (parts.size() - open.back().first_part == open.back().size) {
      const Unfinished last = open.back();
      Value collection = checked_collection(last.kind, {parts.data() + last.first_part, last.size});
      open.pop_back();
      if (open.empty()) return collection;
      parts.resize(last.first_part);
      parts.push_back(std::move(collection));
    }
  }
}

}  // namespace asmc::rt
