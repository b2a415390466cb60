// The types of CoreASM as the checker sees them: with parameters, and with one for "unknown".
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "sema/coreasm/symbols.h"

namespace asmc::sema::coreasm::typing {

enum class Kind : std::uint8_t {
  // The backgrounds.
  Any,  ///< ELEMENT, and all that is not known.
  Boolean,
  Number,
  String,
  Range,
  Rule,
  Function,
  Tree,
  List,
  Set,
  Bag,
  Map,

  Never,      ///< Of `undef`, and of the items of an empty collection. It fits every type.
  Interval,   ///< `[1..5]`
  Element,    ///< Of an enum, or made for a universe.
  Universe,   ///< One that the model may put any value into.
  Tag,        ///< A bare tag of a data type.
  Data,       //
  Parameter,  ///< The `T` of a data type or a signature.
};

struct StaticType;
/// Equal types are one object.
using TypeRef = const StaticType*;
using TypeRefs = std::vector<TypeRef>;

struct StaticType {
  Kind kind = Kind::Any;
  /// Of a collection or a data type. A bare `LIST` has one, which is Any.
  TypeRefs arguments;
  /// The enum, universe or data type.
  Symbol* symbol = nullptr;
  /// Of a Parameter; of an Interval, its text.
  std::string name;
  /// Of an Interval: where its bounds are read, and how they are first written.
  Namespace* home = nullptr;
  const ast::RangeDomain* range = nullptr;

  std::size_t depth = 0;
  bool has_parameters = false;

  bool is(Kind other) const { return kind == other; }
  bool is_collection() const { return Kind::List <= kind && kind <= Kind::Map; }
  /// Whether it says no more than its name does, as `LIST` or `Option`.
  bool is_bare() const;
};

struct Variant {
  /// Null for a product.
  Symbol* tag = nullptr;
  const std::vector<ast::Field>* fields = nullptr;
  /// In terms of the parameters.
  TypeRefs types;
};

/// A `data` or `product` declaration.
struct Layout {
  std::vector<std::string> parameters;
  std::vector<Variant> variants;

  bool is_product() const { return variants.front().tag == nullptr; }
};

/// What type parameters stand for.
using Bindings = std::map<std::string, TypeRef>;

/// Whether a value of one type has another.
enum class Fit : std::uint8_t { No, Maybe, Yes };

class TypeTable {
 public:
  TypeRef make(StaticType type);
  /// A collection holds anything.
  TypeRef basic(Kind kind);
  TypeRef any() { return basic(Kind::Any); }
  TypeRef never() { return basic(Kind::Never); }
  TypeRef list_of(TypeRef item) { return make({Kind::List, {item}}); }
  /// A data type with Any for each parameter.
  TypeRef bare_data(Symbol& type);

  /// The least type that both fit.
  TypeRef join(TypeRef left, TypeRef right);
  Fit fit(TypeRef actual, TypeRef due) const;
  /// The type of what a binder draws from it.
  TypeRef item_of(TypeRef type);

  /// A parameter that is not bound becomes Any.
  TypeRef substitute(TypeRef type, const Bindings& bindings);
  TypeRef erase(TypeRef type) { return substitute(type, {}); }
  /// Replaces all that is nested deeper by Any.
  TypeRef cut(TypeRef type, std::size_t depth);
  /// Leaves out what only inference knows: Never, tags and parameters become Any, and a range a
  /// number.
  TypeRef plain(TypeRef type);
  TypeRefs fields_of(TypeRef data, const Variant& variant);

  std::map<const Symbol*, Layout> layouts;

 private:
  Fit fit_lists(TypeRef actual, TypeRef due) const;

  using Key = std::tuple<Kind, TypeRefs, const Symbol*, std::string, const Namespace*>;
  std::map<Key, StaticType> types_;
  std::vector<TypeRef> basics_;
};

/// As a model writes it.
std::string spelling(TypeRef type);
Kind kind_for(ast::Collection collection);
/// The kind of the background with this name, and the other way round.
Kind background_kind(std::string_view name);
std::string_view background_name(Kind kind);

/// The names after those of a `data` or `product`.
const ast::Names& type_parameters_of(const Symbol& type);

}  // namespace asmc::sema::coreasm::typing
