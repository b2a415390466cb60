// AsmetaL's domains as types, and the relations between them.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "frontend/source.h"
#include "llvm/ADT/ArrayRef.h"

namespace asmc::sema::asmetal {

enum class DomainKind : std::uint8_t {
  Error,     ///< Of something already reported. It fits everywhere, so no further error follows.
  Variable,  ///< An `anydomain`.
  Undef,
  Boolean,
  Integer,
  Natural,
  Real,
  Complex,
  Char,
  String,
  Enum,
  Abstract,
  Concrete,
  Product,
  Sequence,
  Powerset,
  Bag,
  Map,
  Rule,
};

struct Domain;
using DomainList = std::vector<const Domain*>;

/// Equal domains are one object.
struct Domain {
  DomainKind kind = DomainKind::Error;
  /// As a model spells it, also for a structured domain.
  std::string name;
  Span span;
  bool dynamic = false;
  /// Of a concrete domain.
  const Domain* parent = nullptr;
  DomainList components;

  bool is(DomainKind other) const { return kind == other; }
  bool is_structured() const { return kind >= DomainKind::Product; }
  /// The parent of a concrete domain; any other domain is its own base.
  const Domain* base() const { return parent != nullptr ? parent : this; }
  /// Whether nothing is known about its values.
  bool is_open() const { return base()->kind <= DomainKind::Variable; }
  /// Whether its elements are the model's constants and what `extend` adds.
  bool is_abstract() const { return base()->is(DomainKind::Abstract); }
};

/// Owns all domains, the predefined ones included.
class Domains {
 public:
  Domains();
  Domains(const Domains&) = delete;
  Domains& operator=(const Domains&) = delete;

  const Domain* declare(Domain domain);
  /// An erroneous component makes the whole erroneous.
  const Domain* structured(DomainKind kind, DomainList components);
  /// Null if there is none of that name.
  const Domain* predefined(std::string_view name) const;
  llvm::ArrayRef<const Domain*> all_predefined() const { return predefined_; }

  /// For the kinds up to String; that for Variable is `Any`.
  const Domain* basic(DomainKind kind) const { return predefined_[static_cast<std::size_t>(kind)]; }
  const Domain* error() const { return basic(DomainKind::Error); }
  const Domain* any() const { return basic(DomainKind::Variable); }
  const Domain* boolean() const { return basic(DomainKind::Boolean); }
  const Domain* agent() const { return predefined("Agent"); }

  /// The most that is known of a value from either domain. Null if they are not compatible.
  const Domain* join(const Domain* left, const Domain* right);
  /// As `join`, but two subsets of one domain meet in that domain.
  const Domain* enclose(const Domain* left, const Domain* right);
  /// The symmetric relation that updates, definitions and collection elements must meet.
  bool compatible(const Domain* left, const Domain* right) { return join(left, right) != nullptr; }

 private:
  const Domain* widen(const Domain* domain);

  std::deque<Domain> all_;
  DomainList predefined_;
  std::map<std::pair<DomainKind, DomainList>, const Domain*> structured_;
};

/// The domains of a function's arguments: the components of a product, or else the one domain.
DomainList spread(const Domain* domain);

/// "(Integer, Boolean)".
std::string parenthesized(llvm::ArrayRef<const Domain*> domains);

/// The keyword that makes a structured domain of this kind, such as "Seq".
const char* constructor_name(DomainKind kind);

}  // namespace asmc::sema::asmetal
