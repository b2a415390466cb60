// What the C++ types of a model's algebraic data are made of.
#pragma once

#include <asmc/any.h>

#include <concepts>
#include <memory>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace asmc {

template <class T, class... Alternatives>
concept OneOf = (std::same_as<std::remove_cvref_t<T>, Alternatives> || ...);

/// The base of a type that `data` declares. It compares with its own alternatives too.
template <class... Alternatives>
struct Sum : std::variant<Alternatives...> {
  using AsmcVariant = std::variant<Alternatives...>;

  Sum() = default;
  // The variant's own would try each alternative's first field, which may be of this very type.
  template <OneOf<Alternatives...> T>
  Sum(T&& alternative)
      : AsmcVariant(std::in_place_type<std::remove_cvref_t<T>>, std::forward<T>(alternative)) {}

  template <OneOf<Alternatives...> T>
  friend bool operator==(const Sum& sum, const T& alternative) {
    const T* held = std::get_if<T>(&sum);
    return held != nullptr && *held == alternative;
  }
};

/// A field through which a type holds itself. Copies share the value, which never changes.
template <class T>
class Box {
 public:
  /// Undef, which no field of the model can hold.
  Box() = default;
  template <class Source>
  requires(!std::same_as<std::remove_cvref_t<Source>, Box> && std::convertible_to<Source, T>)
      Box(Source&& value)
      : value_(std::make_shared<const T>(std::forward<Source>(value))) {}

  const T& operator*() const {
    if (!value_) throw Error("a field has been given no value");
    return *value_;
  }
  const T* operator->() const { return &**this; }

  bool operator==(const Box& other) const {
    return value_ == other.value_ || (value_ && other.value_ && *value_ == *other.value_);
  }

 private:
  std::shared_ptr<const T> value_;
};

/// The generated struct of a product or of a tag. The latter also has an `asmc_tag`.
template <class T>
concept Record = requires(const T& record) {
  record.asmc_fields();
};

/// The order of data in a `std::set` or a `std::map`.
template <class T>
bool precedes(const T& left, const T& right) {
  return Any(left) < Any(right);
}

template <class T>
struct Codec<Box<T>> {
  static Any encode(const Box<T>& box) { return Any(*box); }
  static Box<T> decode(const Any& any) { return any.as<T>(); }
};

template <Record T>
struct Codec<T> {
  static Any encode(const T& record) {
    std::vector<Any> items;
    if constexpr (kHasTag) items.emplace_back(T::asmc_tag);
    std::apply([&](const auto&... fields) { (items.emplace_back(fields), ...); },
               record.asmc_fields());
    return Any::collection(rt::Kind::List, std::move(items));
  }
  static T decode(const Any& any) {
    return decode(any, std::type_identity<decltype(std::declval<const T&>().asmc_fields())>());
  }

 private:
  static constexpr bool kHasTag = requires { T::asmc_tag; };

  template <class... Fields>
  static T decode(const Any& any, std::type_identity<std::tuple<const Fields&...>> /*fields*/) {
    if (any.kind() != rt::Kind::List) any.refuse("a data value");
    if (any.items().size() != sizeof...(Fields) + kHasTag) any.refuse("data with other fields");
    [[maybe_unused]] auto next = any.items().begin();
    if constexpr (kHasTag) {
      if (*next++ != Any(T::asmc_tag)) any.refuse("data with another tag");
    }
    return T{(next++)->template as<Fields>()...};  // a braced list is evaluated in order
  }
};

template <class T>
requires requires { typename T::AsmcVariant; }
struct Codec<T> {
  static Any encode(const T& sum) {
    const typename T::AsmcVariant& variant = sum;
    return std::visit([](const auto& alternative) { return Any(alternative); }, variant);
  }
  static T decode(const Any& any) {
    if (any.kind() != rt::Kind::List || any.items().empty()) any.refuse("a data value");
    return decode(any, std::type_identity<typename T::AsmcVariant>());
  }

 private:
  template <class First, class... Others>
  static T decode(const Any& any, std::type_identity<std::variant<First, Others...>> /*tags*/) {
    if constexpr (sizeof...(Others) > 0) {
      if (any.items().front() != Any(First::asmc_tag)) {
        return decode(any, std::type_identity<std::variant<Others...>>());
      }
    }
    return any.as<First>();
  }
};

}  // namespace asmc
