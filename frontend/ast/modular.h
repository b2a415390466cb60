// The terms and rules of the modular extensions: do-blocks, services, ambients, algebraic data.
#pragma once

#include "frontend/ast/node.h"

namespace asmc::ast {

// `entry name(parameters) into outputs`.
struct Entry {
  Name name;
  Parameters parameters;
  Parameters outputs;
};

// `module name with entries do body`.
struct ModuleTerm : NodeOf<Term, NodeKind::ModuleTerm> {
  Name name;
  std::vector<Entry> entries;
  const Rule* body = nullptr;
};

// `fetch from source`.
struct FetchTerm : NodeOf<Term, NodeKind::FetchTerm> {
  const Term* source = nullptr;
};

// `request module to entry(arguments)`.
struct Request {
  const Term* module = nullptr;
  Name entry;
  Terms arguments;
};

// `asynch request ...` as a term.
struct RequestTerm : NodeOf<Term, NodeKind::RequestTerm> {
  Request request;
};

enum class EvalAmbient : uint8_t {
  Listed,    // `eval x in [a, b]`
  Global,    // `eval x in global`
  Canonical  // `set eval x`
};

// May be read or assigned.
struct EvalTerm : NodeOf<Term, NodeKind::EvalTerm> {
  Name name;
  Terms arguments;
  EvalAmbient ambient = EvalAmbient::Listed;
  Terms ambient_values;
};

// `Counter.n(c, 1)`: the location `n(1)` that is private to the instance `c` of a module.
struct PrivateTerm : NodeOf<Term, NodeKind::PrivateTerm> {
  Name module;
  Name name;
  Terms arguments;  // as written, the instance first
};

// `value as domain`.
struct CastTerm : NodeOf<Term, NodeKind::CastTerm> {
  const Term* value = nullptr;
  const Domain* domain = nullptr;
};

// `| pattern when guard -> body`, where the body is a Term or a Rule.
template <class Body>
struct MatchArm {
  const Pattern* pattern = nullptr;
  const Term* guard = nullptr;  // optional
  const Body* body = nullptr;
};

struct MatchTerm : NodeOf<Term, NodeKind::MatchTerm> {
  const Term* subject = nullptr;
  std::vector<MatchArm<Term>> arms;
  const Term* otherwise = nullptr;  // optional
};

struct MatchRule : NodeOf<Rule, NodeKind::MatchRule> {
  bool first_only = false;  // `match first`
  const Term* subject = nullptr;
  std::vector<MatchArm<Rule>> arms;
  const Rule* otherwise = nullptr;  // optional
};

enum class Repeat : uint8_t { Always, If, While, Until, Times, Once, Forever };
// Unwritten runs in parallel, but spans steps as the child of a stepwise block.
enum class BlockMode : uint8_t { Unwritten, Parallel, Sequence, Stepwise };
enum class Selection : uint8_t { All, One, Any };
enum class BlockTest : uint8_t { None, Term, NoUpdates, Fixpoint };

struct BlockCondition {
  BlockTest test = BlockTest::None;
  const Term* term = nullptr;  // for BlockTest::Term only
  Span span;
};

// `do repeat mode selection rules reset on condition doend`.
struct DoBlockRule : NodeOf<Rule, NodeKind::DoBlockRule> {
  Repeat repeat = Repeat::Always;
  BlockCondition condition;     // for If, While and Until
  const Term* count = nullptr;  // for Times
  BlockMode mode = BlockMode::Unwritten;
  Selection selection = Selection::All;
  Rules rules;
  BlockCondition reset;
};

// `request ... into locations`, which blocks; `asynch request ... when done rule`; or a bare
// `asynch request ...`.
struct RequestRule : NodeOf<Rule, NodeKind::RequestRule> {
  Request request;
  Terms into;
  const Rule* when_done = nullptr;  // optional
  bool drops_answer = false;        // the third form
};

// `answer request into locations`.
struct AnswerRule : NodeOf<Rule, NodeKind::AnswerRule> {
  const Term* request = nullptr;
  Terms into;
};

// `wait request`.
struct WaitRule : NodeOf<Rule, NodeKind::WaitRule> {
  const Term* request = nullptr;
};

// `accept entry(parameters) with guard do body`.
struct AcceptRule : NodeOf<Rule, NodeKind::AcceptRule> {
  Name entry;
  Parameters parameters;
  const Term* guard = nullptr;  // optional
  const Rule* body = nullptr;
};

enum class AmbientChange : uint8_t { Set, Push, Insert };

// `ambient push value for functions in body`.
struct AmbientRule : NodeOf<Rule, NodeKind::AmbientRule> {
  AmbientChange change = AmbientChange::Set;
  const Term* value = nullptr;
  Names functions;  // empty for all
  const Rule* body = nullptr;
};

// `sync location rules endsync`.
struct SyncRule : NodeOf<Rule, NodeKind::SyncRule> {
  const Term* location = nullptr;
  Rules rules;
};

}  // namespace asmc::ast
