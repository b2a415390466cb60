// A value that depends on the unknowns: one case for each kind that it may have.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "llvm/ADT/STLFunctionalExtras.h"
#include "tools/solver/smt/quantifiers.h"

namespace asmc::solver {

/// Each comment says what a case of that kind uses.
enum class Kind : std::uint8_t {
  Undef,
  Bool,      ///< scalar
  Integer,   ///< scalar
  Real,      ///< scalar. AsmetaL's, which equals no integer.
  Number,    ///< scalar. CoreASM's, which may be whole.
  Char,      ///< scalar
  String,    ///< scalar: a number that stands for the text
  Named,     ///< tag: the family; index
  Fresh,     ///< tag: the family; scalar: its place among the fresh ones
  Code,      ///< tag: the code; fields: what it has captured
  Tuple,     ///< index: the number of fields; fields
  Record,    ///< A list that a constructor has made. As a Tuple; tag: the variant
  List,      ///< scalar: the length; as many fields as it may have, or one generator by position
  Set,       ///< generators, which may overlap
  Range,     ///< As a Set.
  Universe,  ///< As a Set.
  Bag,       ///< generators
  Shuffled,  ///< A list whose order is not known. As a Bag.
  Map,       ///< generators of lists of a key and a value, with distinct keys
  Broken,    ///< tag: the defect that reading it meets. Only a location holds one.
};

/// Cases of one form are merged.
struct Form {
  Kind kind = Kind::Undef;
  std::uint32_t tag = 0;
  std::uint32_t index = 0;
  auto operator<=>(const Form&) const = default;
};

struct Contents;

struct Case {
  Term guard = boolean(true);
  Form form;
  Term scalar;
  std::shared_ptr<const Contents> contents;

  Kind kind() const { return form.kind; }
};

/// The guards exclude each other. One of them holds, unless computing the value has failed.
class Value {
 public:
  /// That of a term that is sure to fail.
  Value() = default;
  explicit Value(std::vector<Case> cases);
  Value(Form form, Term scalar = {}, std::shared_ptr<const Contents> contents = {});

  const std::vector<Case>& cases() const { return cases_; }
  /// The first case of the kind, or null.
  const Case* find(Kind kind) const;
  Term is(Kind kind) const;
  Term is_true() const;

 private:
  std::vector<Case> cases_;
};

using Values = std::vector<Value>;

/// Stands for one item for each choice of its variables that meets the guard.
struct Generator {
  Terms variables;
  Term guard;
  Value item;
};

using Generators = std::vector<Generator>;

struct Contents {
  Values fields;
  Generators generators;
  /// Set if the members are just the integers from the first to the second.
  std::optional<std::pair<Term, Term>> range;
};

inline Value undef() { return Value(Form{}); }
inline Value truth(Term holds) { return {{Kind::Bool}, holds}; }
inline Value whole(Term number) { return {{Kind::Integer}, number}; }
/// One of CoreASM's, of either sort.
Value number(Term number);
Value string(const std::string& text);
/// A text is made up for a number that no literal has.
std::string text_of(std::int64_t string_number);
Value with_fields(Kind kind, Values fields, std::uint32_t tag = 0);
/// The value that has just this case.
Value value_of(const Case& only);

inline bool is_numeric(Kind kind) { return kind >= Kind::Integer && kind <= Kind::Number; }
bool has_scalar(Kind kind);
bool has_fields(Kind kind);

Value if_else(Term condition, const Value& first, const Value& second);
/// Puts together what `compute` makes of each case.
Value by_case(const Value& value, llvm::function_ref<Value(const Case&)> compute);
Term equal(const Value& left, const Value& right);
Term equal(const Values& left, const Values& right);

/// Gives the same value with other terms.
Value map_terms(const Value& value, llvm::function_ref<Term(Term)> change);
Value substituted(const Value& value, Substitution& substitution);
/// With variables that nothing else has.
Generator renamed(Generator generator);
Terms variables_of(const Values& values);

/// The same only for values that are written alike. Constants are equal only if it is.
using Identity = std::vector<std::uint32_t>;
Identity identity_of(const Values& values);
bool is_constant(const Value& value);

/// The value's cases apart, each a generator without variables. An integer with at most so many
/// possible values is taken apart too, and so are fields.
Generators alternatives(const Value& value, double most_integers);

}  // namespace asmc::solver
