// The terms of AsmetaL and CoreASM. Those of the modular extensions are in modular.h.
#pragma once

#include <optional>

#include "frontend/ast/node.h"

namespace asmc::ast {

struct UndefLiteral : NodeOf<Term, NodeKind::UndefLiteral> {};

struct BoolLiteral : NodeOf<Term, NodeKind::BoolLiteral> {
  bool value = false;
};

enum class NumberForm : uint8_t { Integer, Natural, Real };  // `1`, `1n`, `1.0`

// Never negative: a sign is a UnaryTerm.
struct NumberLiteral : NodeOf<Term, NodeKind::NumberLiteral> {
  NumberForm form = NumberForm::Integer;
  std::string digits;              // as written, without the "n"
  double value = 0;                // the nearest double
  std::optional<int64_t> integer;  // the exact value, unless it is a Real or is too large
};

// AsmetaL's `2+i3`.
struct ComplexLiteral : NodeOf<Term, NodeKind::ComplexLiteral> {
  double real = 0;
  double imaginary = 0;
};

struct StringLiteral : NodeOf<Term, NodeKind::StringLiteral> {
  std::string value;  // UTF-8, with escapes decoded
};

struct CharLiteral : NodeOf<Term, NodeKind::CharLiteral> {
  std::string value;  // one character in UTF-8
};

// CoreASM's keywords. In AsmetaL `self` is a library function, and so an ApplyTerm.
struct SelfTerm : NodeOf<Term, NodeKind::SelfTerm> {};
struct RandomValueTerm : NodeOf<Term, NodeKind::RandomValueTerm> {};

// `f`, `f()`, `f(a, b)`, `self.f(a)`. Every name in a CoreASM term is one, `result` included.
struct ApplyTerm : NodeOf<Term, NodeKind::ApplyTerm> {
  Name name;
  Terms arguments;
  bool has_parentheses = false;
  Name agent;  // optional: what AsmetaL writes before the dot
};

// CoreASM's `f(a)(b)` and `(t)(b)`.
struct ComputedApplyTerm : NodeOf<Term, NodeKind::ComputedApplyTerm> {
  const Term* function = nullptr;
  Terms arguments;
};

// AsmetaL's `$x`.
struct VariableTerm : NodeOf<Term, NodeKind::VariableTerm> {
  Name name;
};

// AsmetaL's `RED`.
struct EnumTerm : NodeOf<Term, NodeKind::EnumTerm> {
  Name name;
};

// An AsmetaL domain used as the set of its elements.
struct DomainTerm : NodeOf<Term, NodeKind::DomainTerm> {
  const Domain* domain = nullptr;
};

enum class UnaryOperator : uint8_t {
  Plus,
  Minus,
  Not,
  Size,       // `|t|`
  Powerset,   // AsmetaL's `Powerset(t)`, where t is not a domain
  Completed,  // `completed request`
  Always,
  Eventually,
  Next,  // `G`, `F` and `X` of the Property plugin
};

struct UnaryTerm : NodeOf<Term, NodeKind::UnaryTerm> {
  UnaryOperator op = UnaryOperator::Plus;
  const Term* operand = nullptr;
};

enum class BinaryOperator : uint8_t {
  Add,
  Subtract,
  Multiply,
  Divide,
  FloorDivide,  // CoreASM's `div`
  Modulo,       // `%`, `mod`
  Power,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  And,
  Or,
  Xor,
  Implies,
  Iff,
  Union,
  Intersect,
  Difference,
  Subset,
  MemberOf,
  NotMemberOf,
  Until,
  Release,  // `U` and `V` of the Property plugin
};

struct BinaryTerm : NodeOf<Term, NodeKind::BinaryTerm> {
  BinaryOperator op = BinaryOperator::Add;
  Span operator_span;
  const Term* left = nullptr;
  const Term* right = nullptr;
};

struct ConditionalTerm : NodeOf<Term, NodeKind::ConditionalTerm> {
  const Term* guard = nullptr;
  const Term* then_term = nullptr;
  const Term* else_term = nullptr;  // optional in AsmetaL
};

// `label : body`, where the body is a Term or a Rule.
template <class Body>
struct Case {
  const Term* label = nullptr;
  const Body* body = nullptr;
};

// AsmetaL's `switch`.
struct CaseTerm : NodeOf<Term, NodeKind::CaseTerm> {
  const Term* subject = nullptr;
  std::vector<Case<Term>> cases;
  const Term* otherwise = nullptr;  // optional
};

struct LetTerm : NodeOf<Term, NodeKind::LetTerm> {
  Bindings bindings;
  bool successive = false;  // as in a LetRule
  const Term* body = nullptr;
};

// AsmetaL's `(a, b)`, with two or more elements.
struct TupleTerm : NodeOf<Term, NodeKind::TupleTerm> {
  Terms elements;
};

// A CoreASM list is a Sequence.
enum class Collection : uint8_t { Sequence, Set, Bag, Map };

// `[a, b]`, `{a, b}`, `<a, b>`, `<<a, b>>`.
struct CollectionTerm : NodeOf<Term, NodeKind::CollectionTerm> {
  Collection collection = Collection::Sequence;  // never Map
  Terms elements;
};

struct Maplet {
  const Term* key = nullptr;
  const Term* value = nullptr;
};

struct MapTerm : NodeOf<Term, NodeKind::MapTerm> {
  std::vector<Maplet> maplets;
};

// AsmetaL's `{1 : 9, 2}`, `{1..9}`, `[1 : 9]` and `<1 : 9>`; CoreASM's `[1 .. 9 step 2]`.
// The bounds are any terms.
struct RangeTerm : NodeOf<Term, NodeKind::RangeTerm> {
  Collection collection = Collection::Sequence;  // by its brackets
  const Term* low = nullptr;
  const Term* high = nullptr;
  const Term* step = nullptr;  // optional
};

// `{$x in D | guard : element}`, `{element | x in D with guard}`, and likewise for the others.
struct ComprehensionTerm : NodeOf<Term, NodeKind::ComprehensionTerm> {
  Collection collection = Collection::Set;
  Binders binders;
  const Term* guard = nullptr;  // optional
  const Term* key = nullptr;    // for a Map only
  const Term* element = nullptr;
};

enum class Quantifier : uint8_t { Forall, Exists, ExistsUnique };

struct QuantifiedTerm : NodeOf<Term, NodeKind::QuantifiedTerm> {
  Quantifier quantifier = Quantifier::Forall;
  Binders binders;
  const Term* condition = nullptr;  // optional in AsmetaL
};

// `pick x in range with guard`.
struct PickTerm : NodeOf<Term, NodeKind::PickTerm> {
  Binder binder;
  const Term* guard = nullptr;  // optional
};

// `return value in body`.
struct ReturnTerm : NodeOf<Term, NodeKind::ReturnTerm> {
  const Term* value = nullptr;
  const Rule* body = nullptr;
};

// `@name`, `ruleelement name`, `<<r_name>>`, `<<r_name(Integer)>>`.
struct ReferenceTerm : NodeOf<Term, NodeKind::ReferenceTerm> {
  Name name;
  bool rule_only = false;     // false for `@`, which may also name a function
  Domains parameter_domains;  // empty if none are written
};

// A rule as a value: AsmetaL's `<<skip>>` and `<<r_name[a]>>`; `rule (x, y) body`.
struct RuleTerm : NodeOf<Term, NodeKind::RuleTerm> {
  Parameters parameters;
  const Rule* body = nullptr;
};

// The operator as CoreASM writes it, or as AsmetaL does if only it has one.
std::string_view spelling(UnaryOperator op);
std::string_view spelling(BinaryOperator op);

}  // namespace asmc::ast
