// The rules of AsmetaL and CoreASM. Those of the modular extensions are in modular.h.
#pragma once

#include "frontend/ast/node.h"
#include "frontend/ast/terms.h"

namespace asmc::ast {

struct SkipRule : NodeOf<Rule, NodeKind::SkipRule> {};

// `location := value`. Here as elsewhere, a location is a term that sema has yet to check.
struct UpdateRule : NodeOf<Rule, NodeKind::UpdateRule> {
  const Term* location = nullptr;  // an ApplyTerm, VariableTerm, ComputedApplyTerm or EvalTerm
  const Term* value = nullptr;
};

enum class Passing : uint8_t { ByName, ByValue };

// CoreASM's `R`, `R(a)` and `l <- R(a)`, where R may also be a variable or a location.
// AsmetaL's `r_x[a]`, and by value `r_x(a)` and `l <- r_x(a)`.
struct CallRule : NodeOf<Rule, NodeKind::CallRule> {
  Name name;
  Terms arguments;
  Passing passing = Passing::ByName;
  const Term* result = nullptr;  // optional: the location before `<-`
};

// Runs the value of a term, by name: CoreASM's `call f(a)(b)` and `call (t)(b)`; AsmetaL's
// `program(a)`, `$r` and `$r[a]`.
struct ComputedCallRule : NodeOf<Rule, NodeKind::ComputedCallRule> {
  const Term* callee = nullptr;
  Terms arguments;
  const Term* result = nullptr;  // optional: the location before `<-`
};

// `par`, `{ }`.
struct ParRule : NodeOf<Rule, NodeKind::ParRule> {
  Rules rules;
};

// `seq`, `seqblock`, `[ ]`.
struct SeqRule : NodeOf<Rule, NodeKind::SeqRule> {
  Rules rules;
};

struct ConditionalRule : NodeOf<Rule, NodeKind::ConditionalRule> {
  const Term* guard = nullptr;
  const Rule* then_rule = nullptr;
  const Rule* else_rule = nullptr;  // optional
};

// AsmetaL's `switch` and CoreASM's `case`.
struct CaseRule : NodeOf<Rule, NodeKind::CaseRule> {
  const Term* subject = nullptr;
  std::vector<Case<Rule>> cases;
  const Rule* otherwise = nullptr;  // optional, AsmetaL only
};

struct LetRule : NodeOf<Rule, NodeKind::LetRule> {
  Bindings bindings;
  bool successive = false;  // later bindings see earlier ones: AsmetaL, and `let [a = 1, b = a]`
  const Rule* body = nullptr;
};

// `x <- R(a)` or `x : TYPE <- R(a)`.
struct ResultBinding {
  Name variable;
  const Rule* call = nullptr;      // a CallRule or ComputedCallRule, without a result
  const Domain* domain = nullptr;  // optional
};

// `let x <- R(a), y <- S in body`.
struct LetResultRule : NodeOf<Rule, NodeKind::LetResultRule> {
  std::vector<ResultBinding> bindings;
  bool successive = false;  // written in `[ ]`
  const Rule* body = nullptr;
};

// `forall` and `foreach`.
struct ForallRule : NodeOf<Rule, NodeKind::ForallRule> {
  bool sequential = false;  // `foreach`
  Binders binders;
  const Term* guard = nullptr;  // optional
  const Rule* body = nullptr;
  const Rule* if_none = nullptr;  // optional
};

enum class ChoiceStrategy : uint8_t { Random, First };  // `using first`

struct ChooseRule : NodeOf<Rule, NodeKind::ChooseRule> {
  Binders binders;
  const Term* guard = nullptr;  // optional
  ChoiceStrategy strategy = ChoiceStrategy::Random;
  const Rule* body = nullptr;
  const Rule* if_none = nullptr;  // optional
};

// `extend D with x do body`, and CoreASM's `import x, y do body`.
struct ExtendRule : NodeOf<Rule, NodeKind::ExtendRule> {
  const Term* domain = nullptr;  // null for `import`; a DomainTerm in AsmetaL
  Names variables;
  const Rule* body = nullptr;
};

// `iterate body`, and `run R(a)`.
struct IterateRule : NodeOf<Rule, NodeKind::IterateRule> {
  const Rule* body = nullptr;
};

struct WhileRule : NodeOf<Rule, NodeKind::WhileRule> {
  bool recursive = false;  // AsmetaL's `whilerec`
  const Term* guard = nullptr;
  const Rule* body = nullptr;
};

// CoreASM's `f`, `f := t` and `f[rule]`; AsmetaL's `local f : A -> B [rule]`.
struct LocalFunction {
  Name name;
  const Domain* domain = nullptr;       // optional, AsmetaL only
  const Domain* codomain = nullptr;     // AsmetaL only
  const Term* initial_value = nullptr;  // optional
  const Rule* initial_rule = nullptr;   // optional in CoreASM
};

struct LocalRule : NodeOf<Rule, NodeKind::LocalRule> {
  std::vector<LocalFunction> functions;
  const Rule* body = nullptr;
};

// `try body catch f, g(1) do handler`; AsmetaL has no `do`.
struct TryRule : NodeOf<Rule, NodeKind::TryRule> {
  const Rule* body = nullptr;
  Terms locations;
  const Rule* handler = nullptr;
};

// The older `return value in body`, standing where a rule is due.
struct ReturnRule : NodeOf<Rule, NodeKind::ReturnRule> {
  const Term* value = nullptr;
  const Rule* body = nullptr;
};

enum class CollectionOperation : uint8_t {
  Add,
  Remove,
  Push,
  Enqueue,
  Pop,
  Dequeue,
  ShiftLeft,
  ShiftRight,  // for these, `item` is the location that gets the item
};

// `add item to collection`, `pop item from collection`, `shift left collection into item`, ...
struct CollectionRule : NodeOf<Rule, NodeKind::CollectionRule> {
  CollectionOperation operation = CollectionOperation::Add;
  const Term* item = nullptr;
  const Term* collection = nullptr;
};

// `make value into tree location`.
struct MakeTreeRule : NodeOf<Rule, NodeKind::MakeTreeRule> {
  const Term* value = nullptr;
  const Term* location = nullptr;
};

// `add child child to parent at position`.
struct AddChildRule : NodeOf<Rule, NodeKind::AddChildRule> {
  const Term* child = nullptr;
  const Term* parent = nullptr;
  const Term* position = nullptr;  // optional
};

// `remove child child from parent`, or `remove child at position from parent`.
struct RemoveChildRule : NodeOf<Rule, NodeKind::RemoveChildRule> {
  const Term* child = nullptr;  // exactly one of these two
  const Term* position = nullptr;
  const Term* parent = nullptr;
};

// `print value`; `print value to file` overwrites, and `into file` or `>> file` appends.
struct PrintRule : NodeOf<Rule, NodeKind::PrintRule> {
  const Term* value = nullptr;
  const Term* file = nullptr;  // optional
  bool append = false;
};

// `abstract value`.
struct AbstractRule : NodeOf<Rule, NodeKind::AbstractRule> {
  const Term* value = nullptr;
};

// `debuginfo channel value`.
struct DebugInfoRule : NodeOf<Rule, NodeKind::DebugInfoRule> {
  Name channel;
  const Term* value = nullptr;
};

// The Step plugin's `step A then B` (two parts) and `stepwise {A B C}`.
struct StepRule : NodeOf<Rule, NodeKind::StepRule> {
  Rules parts;
};

enum class AgentControl : uint8_t { Suspend, Resume, Terminate, Shutdown };

struct AgentControlRule : NodeOf<Rule, NodeKind::AgentControlRule> {
  AgentControl control = AgentControl::Suspend;
  const Term* agent = nullptr;  // null for Shutdown
};

// `activate location`, `deactivate location`.
struct ActivationRule : NodeOf<Rule, NodeKind::ActivationRule> {
  bool activate = true;
  const Term* location = nullptr;
};

}  // namespace asmc::ast
