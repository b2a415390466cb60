// What the parts of the type checker share.
//
// `infer` gives each term a type from those of its parts, and `require` then holds it against the
// place that it goes to. What one declaration needs to know of another, such as its result, lies in
// a cell, which starts at Never and only widens. A declaration is inferred again when a cell that
// it read has changed. Once none does, a last pass reports, and fills in the findings.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "sema/coreasm/context.h"

namespace asmc::sema::coreasm::typing {

/// The two things that are known of a value. They differ because nothing enforces the old form of
/// `function`, and because a routine is not at fault for what its callers happen to pass.
struct Inferred {
  /// What the text says of it. Only this is ever complained of.
  TypeRef stated = nullptr;
  /// What holds in every run. Only this spares a check.
  TypeRef proved = nullptr;
  /// The tag, if it can have only one.
  const Symbol* tag = nullptr;

  bool operator==(const Inferred&) const = default;
  TypeRef sharpest() const { return proved->is(Kind::Any) ? stated : proved; }
};

inline Inferred surely(TypeRef type) { return {type, type}; }

/// Derives a type from the stated types of some values, and in the same way from the proved ones.
template <class... Values>
Inferred derive(const auto& rule, const Values&... values) {
  return {rule(values.stated...), rule(values.proved...)};
}

struct Cell {
  Inferred value;
  /// The bodies that have read it, by their positions.
  std::set<std::size_t> readers;
};

/// What follows if a value does not fit.
enum class Force : std::uint8_t {
  Binding,   ///< An error; and a check at run time, where that is not known.
  Checked,   ///< The place has a check of its own. An error for a literal, and else a warning.
  Advisory,  ///< A warning.
  Initial,   ///< The same, about the initial value of the function named `what`.
};

/// What a place asks of a value.
struct Due {
  TypeRef type = nullptr;
  Force force = Force::Binding;
  /// As in "the parameter 'x' of 'f'".
  std::string what;
  /// The type as it is written.
  Span annotation;
  bool admits_undef = true;
  /// Its Any stands for a type parameter, and not for the wish to mix types.
  bool is_erased = false;
};

struct Parameter;

/// What a body asks of a parameter without an annotation.
struct Demand {
  const ast::Term* use = nullptr;
  /// One of these; or else whatever the parameter that it is handed to asks.
  TypeRefs types;
  const Parameter* handed_to = nullptr;
  /// Empty for a comparison, which only shows what was expected.
  std::string complaint;
  bool is_conditional = false;
};

struct Parameter {
  const ast::Parameter* syntax = nullptr;
  std::optional<Due> due;
  /// What the callers pass.
  Cell inflow;
  std::vector<Demand> demands;
  std::size_t uses = 0;
  /// Whether its rule needs the argument itself, to assign, apply or call it. Found on demand.
  std::optional<bool> is_alias;
};

/// Of a rule, a computed function, a rule value or an entry.
struct Signature {
  std::string name;
  /// Null for a rule value or an entry.
  const Symbol* symbol = nullptr;
  std::vector<Parameter> parameters;
  std::set<std::string> type_parameters;
  std::optional<Due> result_due;
  Cell result;
  bool has_result = false;
  /// Widens if a value of unknown type gets where a type parameter is due, since no check can tell
  /// whether it fits.
  Cell breach;
  /// Of an entry. Their inflow is what its accepts assign.
  std::vector<Parameter> outputs;
};

/// Of a stored function.
struct Stored {
  std::vector<Due> arguments;
  Due value;
  /// Widens if it may be written without a check.
  Cell contents;
};

/// Where an update goes.
struct Place {
  std::optional<Due> due;
  /// Takes in the type of each value.
  Cell* sink = nullptr;
  /// Whether its reads are known to have the type that is due.
  bool keeps_type = false;
};

struct Local {
  std::string_view name;
  Inferred value;
  bool is_by_name = false;
  /// Set for a parameter of any kind.
  Parameter* parameter = nullptr;
  /// Set if each read has to be checked against `place.due`.
  bool checks_reads = false;
  Place place;
};

/// A field of a data type.
struct FieldSite {
  Symbol* type;
  const Variant* variant;
  std::size_t index;
};

/// A value of a known type for a parameter without an annotation.
struct Handing {
  const ast::Term* argument;
  const Signature* callee;
  const Parameter* parameter;
};

/// The applications that `require` treats in a way of their own.
enum class Meaning : std::uint8_t {
  Constant,
  Constructor,
  Cons,
  Members,  ///< The bare name of an enum or a universe, whose value is no set.
};

struct Body {
  const ast::Decl* declaration;
  Namespace* names;
  bool is_stale = true;
};

class Checker {
 public:
  explicit Checker(Context& owner) : context(owner), table(owner.types.table) {}

  Inferred unknown() { return surely(table.any()); }
  Inferred nothing() { return surely(table.never()); }
  Inferred basic(Kind kind) { return surely(table.basic(kind)); }
  /// A list, a set or a bag.
  Inferred collection_of(Kind kind, const Inferred& item);
  Inferred join(const Inferred& left, const Inferred& right);

  Inferred read(Cell& cell);
  void widen(Cell& cell, const Inferred& value);
  /// Notes that a value may not have the type that its type parameters promise.
  void breach();

  Local* find_local(std::string_view name);
  Local& bind(const ast::Name& name, Inferred value);
  /// What `infer` gave for it last.
  const Inferred& known(const ast::Term& term) const { return inferred.at(&term); }
  bool means(const ast::Term& term, Meaning meaning) const;
  /// Where the current pass reports to.
  Diagnostics& diagnostics() { return is_last_pass ? context.diagnostics : unheard_; }

  Context& context;
  TypeTable& table;

  /// Callees come before their callers, as far as they can.
  std::vector<Body> bodies;
  /// By the declaration, or for a rule value or an accept by that node.
  std::map<const ast::Node*, Signature> signatures;
  std::map<const ast::Entry*, Signature> entries;
  std::multimap<std::string_view, const ast::Entry*> entries_by_name;
  /// By the name of a module; null if several files have one of that name.
  std::map<std::string_view, Namespace*> module_homes;
  std::map<const Symbol*, Stored> stored;
  std::map<const Symbol*, std::vector<FieldSite>> accessors;
  std::map<FamilyId, Symbol*> families;

  // What `infer` found out about each term. `require` comes after a scope has ended, so it cannot
  // look names up.
  std::unordered_map<const ast::Term*, Inferred> inferred;
  std::unordered_map<const ast::Term*, Meaning> meanings;
  /// Only in the last pass.
  std::unordered_map<const ast::Term*, Parameter*> parameter_uses;

  // About the text at hand.
  bool is_last_pass = false;
  std::size_t body = 0;
  std::vector<Local> locals;
  /// Those around it, outermost first.
  std::vector<Signature*> routines;
  const ast::ModuleTerm* module = nullptr;
  /// How many guards stand between it and the start of its routine.
  std::size_t conditions = 0;

  // Gathered in the last pass, and reported after it.
  std::vector<Handing> handings;
  /// The arguments that give a type parameter a second type, by the arguments that they are among.
  /// For a constructor, an annotation may yet allow that.
  std::map<const ast::Terms*, std::pair<const ast::Term*, Due>> disagreements;

 private:
  Diagnostics unheard_;
};

/// The variables bound while it lives go out of scope with it.
class LocalScope {
 public:
  explicit LocalScope(Checker& checker) : checker_(checker), depth_(checker.locals.size()) {}
  LocalScope(const LocalScope&) = delete;
  LocalScope& operator=(const LocalScope&) = delete;
  ~LocalScope() { checker_.locals.resize(depth_); }

 private:
  Checker& checker_;
  std::size_t depth_;
};

/// What is inferred while it lives may never run.
class Conditional {
 public:
  explicit Conditional(Checker& checker) : checker_(checker) { ++checker_.conditions; }
  Conditional(const Conditional&) = delete;
  Conditional& operator=(const Conditional&) = delete;
  ~Conditional() { --checker_.conditions; }

 private:
  Checker& checker_;
};

// signatures.cpp
void declare_signatures(Checker& checker);
/// For a rule value or an accept.
Signature& inner_signature(Checker& checker, const ast::Node& owner, const std::string& name,
                           const ast::Parameters& parameters);
/// The annotation of a variable or a cast, which may use the type parameters around it.
TypeRef read_inner_type(Checker& checker, const ast::Domain& domain);
bool is_alias(Checker& checker, Signature& rule, std::size_t index);
/// Brings a parameter into scope. Unless `inflow` is known to fit, each read is checked.
void bind_parameter(Checker& checker, Parameter& parameter, TypeRef inflow, bool is_by_name);
/// Notes that a routine or a function can be reached by a way that the checker cannot follow.
void escape(Checker& checker, const Symbol* symbol);

// terms.cpp
Inferred infer(Checker& checker, const ast::Term& term);
void infer_all(Checker& checker, const ast::Terms& terms);
/// The type of the items of a term that has been inferred.
Inferred items_of(Checker& checker, const ast::Term& term);
void bind_ranges(Checker& checker, llvm::ArrayRef<ast::Binder> binders);
void bind_values(Checker& checker, const ast::Bindings& bindings, bool successive);
/// An optional one, where anything but a Boolean fails.
void check_guard(Checker& checker, const ast::Term* guard);

// operators.cpp
Inferred infer(Checker& checker, const ast::UnaryTerm& term);
Inferred infer(Checker& checker, const ast::BinaryTerm& term);
/// Of two terms that are tested for equality.
void check_comparison(Checker& checker, const ast::Term& left, const ast::Term& right);
void expect_items(Checker& checker, const ast::Term& term, const std::string& what);

// library.cpp
Inferred infer_builtin(Checker& checker, const Symbol& symbol, const ast::ApplyTerm& term);

// names.cpp
Inferred infer(Checker& checker, const ast::ApplyTerm& term);
Inferred infer(Checker& checker, const ast::ComputedApplyTerm& term);
Inferred infer(Checker& checker, const ast::ReferenceTerm& term);
Inferred infer(Checker& checker, const ast::EvalTerm& term);
Inferred infer(Checker& checker, const ast::PrivateTerm& term);
/// The symbol that a term applies, if it is a name and no variable hides it.
Symbol* applied_symbol(Checker& checker, const ast::Term& term);
/// These two may give null.
const Symbol* evaluated_symbol(Checker& checker, const ast::EvalTerm& term);
const Symbol* private_symbol(Checker& checker, const ast::PrivateTerm& term);
Inferred constant_type(Checker& checker, const Symbol& constant);

// calls.cpp
/// What the type parameters of a callee stand for in one call.
struct Instance {
  Bindings stated;
  Bindings proved;
};
/// `due` has one for each argument, with a null type where anything will do.
Instance instantiate(Checker& checker, const ast::Terms& arguments, const std::vector<Due>& due,
                     const std::set<std::string>& parameters);
Due erased(Checker& checker, Due due);
Inferred infer_call(Checker& checker, Signature& callee, const ast::ApplyTerm& term);
/// A CallRule or a ComputedCallRule. Gives its result.
Inferred check_call(Checker& checker, const ast::Rule& call);

// data.cpp
Inferred infer_constructor(Checker& checker, Symbol& tag, const ast::ApplyTerm& term);
Inferred infer_access(Checker& checker, const Symbol& accessor, const ast::ApplyTerm& term);
Inferred infer(Checker& checker, const ast::CastTerm& term);
const Variant& variant_for(Checker& checker, const Symbol& tag);
std::string bare_tag_hint(Checker& checker, const Symbol& tag);
/// As in "field 2 of 'Top'".
std::string describe_field(const Symbol& type, const Variant& variant, std::size_t index);

// require.cpp
/// Holds a term that has been inferred against a place.
void require(Checker& checker, const ast::Term& term, const Due& due);
/// The same, but never adds a check.
void complain_if_misfit(Checker& checker, const ast::Term& term, const Due& due);
/// For a value that has no term, such as an output. `site` is where it arrives.
void require_arrival(Checker& checker, const ast::Node& site, const Inferred& value,
                     const Due& due);
void add_check(Checker& checker, const ast::Term& term, const Due& due);
/// `found` is what the `subject` is instead.
Diagnostic& report_found(Checker& checker, Span span, const std::string& found, const Due& due,
                         const char* subject = "this");
/// "of type NUMBER", "a bare tag".
std::string describe_value(TypeRef type);

// demands.cpp
/// Warns unless a term that has been inferred may have one of the types. `wanted` describes them.
void expect(Checker& checker, const ast::Term& term, const TypeRefs& types, const std::string& what,
            const std::string& wanted);
void expect(Checker& checker, const ast::Term& term, Kind kind, const std::string& what);
/// Does nothing unless the use is that of a parameter without an annotation.
void add_demand(Checker& checker, Demand demand);
bool fits_none(const TypeTable& table, TypeRef type, const TypeRefs& types);
void report_handings(Checker& checker);

// places.cpp
/// Notes that any function in a term may be written without a check.
void escape_functions_in(Checker& checker, const ast::Term& term);
/// Infers a term that stands where a location is due.
Place infer_place(Checker& checker, const ast::Term& term);
/// The location that a term stands for, once it has been inferred.
Place place_of(Checker& checker, const ast::Term& term);
void assign(Checker& checker, const Place& place, const ast::Term& value);
/// The same for a value that has no term.
void deliver(Checker& checker, const Place& place, const ast::Term& location,
             const Inferred& value);
Place result_place(Checker& checker);
void check(Checker& checker, const ast::CollectionRule& rule);
void check_initial_values(Checker& checker, const Symbol& function);

// rules.cpp
void check(Checker& checker, const ast::Rule& rule);
/// Infers or checks each child.
void check_parts(Checker& checker, const ast::Node& node);
/// With `result` in scope as the result of the innermost routine.
void check_rule_body(Checker& checker, const ast::Rule& body);
/// Hides the `result` of the rule around.
void hide_result(Checker& checker);

// matches.cpp
Inferred infer(Checker& checker, const ast::MatchTerm& term);
void check(Checker& checker, const ast::MatchRule& rule);

// services.cpp
void check_request(Checker& checker, const ast::Request& request, const ast::Terms& into);
void check(Checker& checker, const ast::AcceptRule& rule);
Inferred infer(Checker& checker, const ast::ModuleTerm& term);
Inferred instance_type(Checker& checker);

}  // namespace asmc::sema::coreasm::typing
