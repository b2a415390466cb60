// A model's values as a host program holds them, and their conversions to and from C++ types.
#pragma once

#include <asmc/model_info.h>
#include <asmc/value.h>

#include <compare>
#include <concepts>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace asmc {

/// A value has not the type that was asked for, or a function could not be read. When a native or a
/// host module throws one, the step fails with its message.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A member of an abstract domain, a universe or an enum.
struct Element {
  std::uint32_t family = 0;
  std::uint32_t index = 0;

  friend auto operator<=>(const Element&, const Element&) = default;
};

/// Has `encode` and `decode` for each C++ type that stands for a model's values.
template <class T>
struct Codec;

/// A value of any type. It shares nothing with the machine that it came from, so it may be kept for
/// good and passed between threads.
class Any {
 public:
  using Kind = rt::Kind;

  /// Undef.
  Any();
  Any(const Any& other);
  Any(Any&& other) noexcept;
  Any& operator=(const Any& other);
  Any& operator=(Any&& other) noexcept;
  ~Any();
  Any(const char* text) : Any(string(text)) {}
  template <class T>
  requires requires { sizeof(Codec<T>); }
  Any(const T& value) : Any(Codec<T>::encode(value)) {}

  Kind kind() const { return kind_; }
  bool is_undef() const { return kind_ == Kind::Undef; }

  /// Throws `Error` if the value is no `T`. Only a `std::optional` takes undef.
  template <class T>
  T as() const {
    if constexpr (std::same_as<T, Any>) {
      return *this;
    } else {
      return Codec<T>::decode(*this);
    }
  }

  /// Numbers compare by value, whatever their kind.
  friend std::weak_ordering operator<=>(const Any& left, const Any& right) {
    return left.compare(right);
  }
  friend bool operator==(const Any& left, const Any& right) {
    return std::is_eq(left.compare(right));
  }

  static Any from_value(const rt::Value& value);
  rt::Value to_value(rt::Dialect dialect) const;
  /// The same two without the code for strings and collections. Of one of those, the first keeps
  /// only the kind.
  static Any from_scalar(const rt::Value& value);
  rt::Value to_scalar(rt::Dialect dialect) const;

 private:
  template <class T>
  friend struct Codec;

  static Any word(rt::Word word);
  static Any integer(std::int64_t number);
  static Any string(std::string_view text);
  static Any collection(Kind kind, std::vector<Any> items);

  /// These throw unless the value is of that kind.
  rt::Word word_of(Kind kind) const;
  double number() const;
  const std::string& text() const;
  const std::vector<Any>& items() const;
  [[noreturn]] void refuse(const char* wanted) const;

  std::weak_ordering compare(const Any& other) const;

  Kind kind_ = Kind::Undef;
  /// For an integer, its bits.
  rt::Word word_;
  std::string text_;
  std::vector<Any> items_;
};

/// Whether a C++ type stands only for numbers and other words.
template <class T>
inline constexpr bool kIsScalar = std::is_scalar_v<T> || std::same_as<T, Element>;
template <class T>
inline constexpr bool kIsScalar<std::optional<T>> = kIsScalar<T>;

template <>
struct Codec<bool> {
  static Any encode(bool value) { return Any::word(rt::Word::boolean(value)); }
  static bool decode(const Any& any) { return any.word_of(rt::Kind::Bool).is_true(); }
};

template <>
struct Codec<char32_t> {
  static Any encode(char32_t value) { return Any::word(rt::Word::character(value)); }
  static char32_t decode(const Any& any) { return any.word_of(rt::Kind::Char).index(); }
};

template <std::integral T>
struct Codec<T> {
  static Any encode(T value) {
    if (!std::in_range<std::int64_t>(value)) throw Error("an integer does not fit in 64 bits");
    return Any::integer(static_cast<std::int64_t>(value));
  }
  static T decode(const Any& any) {
    const std::int64_t value = any.word_of(rt::Kind::Integer).bits;
    if (!std::in_range<T>(value)) any.refuse("a smaller integer");
    return static_cast<T>(value);
  }
};

template <>
struct Codec<double> {
  static Any encode(double value) { return Any::word(rt::Word::real(value)); }
  static double decode(const Any& any) { return any.number(); }
};

template <>
struct Codec<std::string> {
  static Any encode(const std::string& value) { return Any::string(value); }
  static std::string decode(const Any& any) { return any.text(); }
};

template <>
struct Codec<Element> {
  static Any encode(Element value) {
    return Any::word(rt::Word::element(value.family, value.index));
  }
  static Element decode(const Any& any) {
    const rt::Word word = any.word_of(rt::Kind::Element);
    return {word.family(), word.index()};
  }
};

/// A generated enum comes with an `asmc_family` that argument-dependent lookup finds.
template <class T>
requires requires(T constant) { asmc_family(constant); }
struct Codec<T> {
  static Any encode(T value) {
    return Element{asmc_family(value), static_cast<std::uint32_t>(value)};
  }
  static T decode(const Any& any) {
    const auto element = any.as<Element>();
    if (element.family != asmc_family(T{})) any.refuse("a constant of another enum");
    return static_cast<T>(element.index);
  }
};

template <class T>
struct Codec<std::optional<T>> {
  static Any encode(const std::optional<T>& value) { return value ? Any(*value) : Any(); }
  static std::optional<T> decode(const Any& any) {
    if (any.is_undef()) return std::nullopt;
    return any.as<T>();
  }
};

template <class Container>
inline constexpr rt::Kind kCollectionKind = rt::Kind::Undef;
template <class T>
inline constexpr rt::Kind kCollectionKind<std::vector<T>> = rt::Kind::List;
template <class T>
inline constexpr rt::Kind kCollectionKind<std::set<T>> = rt::Kind::Set;
template <class T>
inline constexpr rt::Kind kCollectionKind<std::multiset<T>> = rt::Kind::Bag;
template <class Key, class T>
inline constexpr rt::Kind kCollectionKind<std::map<Key, T>> = rt::Kind::Map;

template <class Container>
requires(kCollectionKind<Container> != rt::Kind::Undef) struct Codec<Container> {
  static Any encode(const Container& container) {
    std::vector<Any> items;
    items.reserve(container.size());
    for (const auto& item : container) items.emplace_back(item);
    return Any::collection(kCollectionKind<Container>, std::move(items));
  }
  static Container decode(const Any& any) {
    Container container;
    for (const Any& item : any.items()) {
      container.insert(container.end(), item.as<typename Container::value_type>());
    }
    return container;
  }
};

/// An entry of a map.
template <class Key, class T>
struct Codec<std::pair<const Key, T>> {
  static Any encode(const std::pair<const Key, T>& entry) {
    return Any::collection(rt::Kind::List, {Any(entry.first), Any(entry.second)});
  }
  static std::pair<const Key, T> decode(const Any& any) {
    auto [key, value] = any.as<std::tuple<Key, T>>();
    return {std::move(key), std::move(value)};
  }
};

template <class... Parts>
struct Codec<std::tuple<Parts...>> {
  static Any encode(const std::tuple<Parts...>& tuple) {
    const auto gather = [](const Parts&... parts) { return std::vector<Any>{Any(parts)...}; };
    return Any::collection(rt::Kind::Tuple, std::apply(gather, tuple));
  }
  static std::tuple<Parts...> decode(const Any& any) {
    if (any.items().size() != sizeof...(Parts)) any.refuse("a tuple of another size");
    auto next = any.items().begin();
    return {(next++)->as<Parts>()...};  // a braced list is evaluated in order
  }
};

}  // namespace asmc
