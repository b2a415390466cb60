#include <asmc/any.h>
#include <asmc/collections.h>
#include <asmc/format.h>
#include <asmc/scalars.h>

#include <algorithm>
#include <array>

#include "runtime/values/texts.h"

namespace asmc {
namespace {

bool is_number(rt::Kind kind) { return kind == rt::Kind::Integer || kind == rt::Kind::Real; }

const char* describe(rt::Kind kind) {
  static constexpr std::array kNames = {
      "undef",       "a Boolean",        "an integer", "a real",  "an element", "a rule",
      "a character", "a complex number", "a string",   "a range", "a list",     "a tuple",
      "a set",       "a universe",       "a bag",      "a map",   "a rule"};
  static_assert(kNames.size() == static_cast<std::size_t>(rt::Kind::Closure) + 1);
  return kNames[static_cast<std::size_t>(kind)];
}

}  // namespace

Any::Any() = default;
Any::Any(const Any& other) = default;
Any::Any(Any&& other) noexcept = default;
Any& Any::operator=(const Any& other) = default;
Any& Any::operator=(Any&& other) noexcept = default;
Any::~Any() = default;

Any Any::from_scalar(const rt::Value& value) {
  const Kind kind = value.kind();
  if (kind == Kind::Integer) return integer(value.integer());
  if (!value.is_object()) return word(value.word());
  Any any;
  any.kind_ = kind;
  return any;
}

Any Any::from_value(const rt::Value& value) {
  const Kind kind = value.kind();
  if (kind < Kind::Complex) return from_scalar(value);
  if (kind == Kind::String) return string(rt::string_view_of(value));
  if (kind == Kind::Complex) {
    const rt::Complex number = rt::complex_of(value);
    return collection(kind, {number.real, number.imaginary});
  }
  if (kind == Kind::Range) {
    const rt::Range range = rt::range_of(value);
    return collection(kind, {range.first, range.last, range.step});
  }
  std::vector<Any> items;
  for (const rt::Value& item : rt::items(value)) items.push_back(from_value(item));
  return collection(kind, std::move(items));
}

rt::Value Any::to_scalar(rt::Dialect dialect) const {
  if (is_number(kind_) && dialect == rt::Dialect::CoreAsm) return rt::Word::number(number());
  if (kind_ == Kind::Integer) return rt::Value::integer(word_.bits);
  return word_;
}

rt::Value Any::to_value(rt::Dialect dialect) const {
  if (kind_ < Kind::Complex) return to_scalar(dialect);
  if (kind_ == Kind::String) return rt::make_string(text_);
  if (kind_ == Kind::Complex) return rt::make_complex({items_[0].number(), items_[1].number()});
  if (kind_ == Kind::Range) {
    return rt::make_range({items_[0].number(), items_[1].number(), items_[2].number()});
  }
  rt::Builder builder(items_.size());
  for (const Any& item : items_) builder.push(item.to_value(dialect));
  return builder.finish(kind_);
}

Any Any::word(rt::Word word) {
  Any any;
  any.kind_ = rt::Value(word).kind();
  any.word_ = word;
  return any;
}

Any Any::integer(std::int64_t number) {
  Any any;
  any.kind_ = Kind::Integer;
  any.word_.bits = number;
  return any;
}

Any Any::string(std::string_view text) {
  Any any;
  any.kind_ = Kind::String;
  any.text_ = text;
  return any;
}

Any Any::collection(Kind kind, std::vector<Any> items) {
  Any any;
  any.kind_ = kind;
  any.items_ = std::move(items);
  // One order, wherever the items came from, lets equal collections compare equal.
  if (kind >= Kind::Set && kind <= Kind::Map) std::sort(any.items_.begin(), any.items_.end());
  return any;
}

rt::Word Any::word_of(Kind kind) const {
  if (kind_ != kind) refuse(describe(kind));
  return word_;
}

double Any::number() const {
  if (!is_number(kind_)) refuse("a number");
  return kind_ == Kind::Integer ? static_cast<double>(word_.bits) : word_.real();
}

const std::string& Any::text() const {
  if (kind_ != Kind::String) refuse(describe(Kind::String));
  return text_;
}

const std::vector<Any>& Any::items() const {
  const bool has_items = kind_ == Kind::Complex || (kind_ >= Kind::List && kind_ <= Kind::Map);
  if (!has_items) refuse("a collection");
  return items_;
}

void Any::refuse(const char* wanted) const {
  throw Error(rt::joined({"found ", describe(kind_), " where ", wanted, " was expected"}));
}

std::weak_ordering Any::compare(const Any& other) const {
  const bool both_integers = kind_ == Kind::Integer && other.kind_ == Kind::Integer;
  if (is_number(kind_) && is_number(other.kind_) && !both_integers) {
    return std::weak_order(number(), other.number());
  }
  return std::tie(kind_, word_.bits, text_, items_) <=>
         std::tie(other.kind_, other.word_.bits, other.text_, other.items_);
}

}  // namespace asmc
