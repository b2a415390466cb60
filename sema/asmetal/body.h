// The surroundings of the terms and rules of one definition, and the checks that all of them use.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "sema/asmetal/context.h"

namespace asmc::sema::asmetal {

namespace lib = op::asmetal;

/// A checked term.
struct Typed {
  Node node;
  const Domain* domain = nullptr;
};

struct BoundVariable {
  ast::Name name;
  VariableId id;
  const Domain* domain = nullptr;
};

struct Body {
  Context& context;
  const Scope& scope;
  /// Null outside a rule's definition.
  const RuleSymbol* rule = nullptr;
  /// In a scenario, which plays the environment.
  bool may_update_inputs = false;

  /// The innermost come last.
  std::vector<BoundVariable> variables;
  std::vector<FunctionSymbol*> local_functions;
  /// The variables whose binders have ended.
  std::vector<BoundVariable> ended;
  /// The first term whose value depends on the state, if any.
  Span reads_state;
  /// Whether some variable ranges over a domain that can change.
  bool has_dynamic_variable = false;

  VariableId bind(const ast::Name& name, const Domain* domain, Binding binding = Binding::Value);
  void note_state(Span span) {
    if (!reads_state.valid()) reads_state = span;
  }
  /// Stands for a term whose fault has been reported.
  Typed erroneous(Span span) const { return {Build{span}.undef(), context.domains.error()}; }
};

/// Ends the variables and local functions that are added while it lives.
class Nested {
 public:
  explicit Nested(Body& body)
      : body_(body), variables_(body.variables.size()), functions_(body.local_functions.size()) {}
  Nested(const Nested&) = delete;
  Nested& operator=(const Nested&) = delete;
  ~Nested();

 private:
  Body& body_;
  std::size_t variables_;
  std::size_t functions_;
};

/// Some mismatches only draw a warning, because published models have them and still run.
enum class Mismatch : std::uint8_t { Error, Warning };

/// Reports that `what`, at `span`, is of a domain other than the one described by `expected`.
void report_mismatch(Body& body, Span span, const std::string& what, const Domain* found,
                     const std::string& expected, Mismatch mismatch = Mismatch::Error);

/// Warns if the name, which means that routine of the module, could also mean another import's.
void warn_if_ambiguous(Body& body, const ast::Name& name, RoutineId routine, const Module* module);

/// Checks a term whose domain must be compatible with `expected`.
Node check_as(Body& body, const ast::Term& term, const Domain* expected, const std::string& what,
              Mismatch mismatch = Mismatch::Error);

/// The condition after `with` or `|`; true if there is none.
Node check_filter(Body& body, const ast::Term* filter, Span span);

/// Variables with the collections that they range over.
struct Ranges {
  std::vector<VariableId> variables;
  std::vector<Node> collections;

  /// A query with these binders, and then the other children.
  Node query(const Build& build, Query query, std::vector<Node> rest) &&;
};

/// Binds the variables, each of which ranges over a collection of this kind.
Ranges check_binders(Body& body, const ast::Binders& binders,
                     DomainKind kind = DomainKind::Powerset);

/// The variables of a `let`, each with its value.
using Bindings = std::vector<std::pair<VariableId, Node>>;
Bindings check_bindings(Body& body, const ast::Bindings& bindings);
Node wrap_in_lets(const Build& build, Bindings bindings, Node inner);

/// A `switch`, as a chain of tests of one value. The first label that equals it wins.
class Switch {
 public:
  Switch(Body& body, const ast::Term& subject, Mismatch mismatch);

  void add_label(const ast::Term& label);
  /// Takes one branch for each label.
  Node finish(const Build& build, std::vector<Node> branches, Node otherwise) &&;

 private:
  Body& body_;
  Typed subject_;
  Mismatch mismatch_;
  std::vector<Node> labels_;
};

}  // namespace asmc::sema::asmetal
