// An abstract interpretation over zones, with a summary for each routine that uses the function.

#include "lowering/analysis/extents.h"

#include <iterator>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "lowering/analysis/linear_terms.h"
#include "lowering/ir/operations.h"

namespace asmc::loops {
namespace {

// Every zone begins with these, so that a routine's summary is the start of its own zones.
constexpr Dimension kKey = 1;
constexpr Dimension kResult = 2;
constexpr Dimension kFirstParameter = 3;

constexpr int kRoundsBeforeWidening = 2;
constexpr std::size_t kMostVisits = 40'000;

/// What holds wherever a location is updated, or updated or read, with `kKey` for its argument.
struct Extent {
  Zone written;
  Zone touched;

  explicit Extent(std::size_t size)
      : written(Zone::impossible(size)), touched(Zone::impossible(size)) {}

  void join(const Extent& other) {
    written.join(other.written);
    touched.join(other.touched);
  }
};

struct Summary {
  /// What holds whenever it is called. The rest is for such calls alone.
  Zone start;
  Extent extent;
  /// What holds when it returns.
  Zone end;
  int growths_of_start = 0;
  int growths = 0;
  std::set<RoutineId> callers;

  explicit Summary(std::size_t size)
      : start(Zone::impossible(size)), extent(size), end(Zone::impossible(size)) {}
};

struct Inquiry {
  const Program& program;
  FunctionId function;
  std::size_t argument;
  /// Those in which nothing has met so far.
  std::set<const Node*> pars;
  std::map<RoutineId, Summary> summaries;
  /// The routines to visit again.
  std::set<RoutineId> stale;
  std::size_t visits = 0;

  bool is_exhausted() const { return visits > kMostVisits; }
};

bool grow(Zone& zone, const Zone& more, int round) {
  return round < kRoundsBeforeWidening ? zone.join(more) : zone.widen(more);
}

class Interpreter {
 public:
  Interpreter(Inquiry& inquiry, RoutineId id)
      : inquiry_(inquiry),
        id_(id),
        routine_(inquiry.program.routines[id]),
        terms_(inquiry.program, routine_, kFirstParameter),
        now_(inquiry.summaries.at(id).start.resized(terms_.size())),
        sequence_end_(nowhere()),
        extent_(terms_.size()) {}

  void summarize() {
    Summary& summary = inquiry_.summaries.at(id_);
    const int round = summary.growths;
    visit(routine_.body);
    assign(now_, kResult, routine_.body);
    const std::size_t size = summary.end.size();
    bool has_grown = grow(summary.end, now_.resized(size), round);
    has_grown |= grow(summary.extent.written, extent_.written.resized(size), round);
    has_grown |= grow(summary.extent.touched, extent_.touched.resized(size), round);
    if (!has_grown) return;
    ++summary.growths;
    inquiry_.stale.insert(summary.callers.begin(), summary.callers.end());
  }

 private:
  Zone nowhere() const { return Zone::impossible(terms_.size()); }

  void assign(Zone& zone, std::optional<Dimension> dimension, const Node& term) const {
    if (!dimension) return;
    std::optional<Linear> value = terms_.value_of(term, &zone);
    if (!value && fits(term.shape, Form::Int) && !term.shape.is_empty())
      value = Linear::between(term.shape.bounds.low, term.shape.bounds.high);
    value ? zone.assign(*dimension, *value) : zone.forget(*dimension);
  }

  void forget_changed(Zone& zone, const Node& node) const {
    if (const auto dimension = terms_.changed_by(node)) zone.forget(*dimension);
  }

  void visit(const Node& node) {
    ++inquiry_.visits;
    if (now_.is_impossible() || inquiry_.is_exhausted()) return;
    switch (node.kind) {
      case Kind::If:
        return visit_branches(node);
      case Kind::ForEach:
      case Kind::Count:
      case Kind::Repeat:
        return visit_loop(node);
      case Kind::Let:
      case Kind::Assign:
        visit(node.children[0]);
        assign(now_, terms_.changed_by(node), node.children[0]);
        if (node.kind == Kind::Let) visit(node.children[1]);
        return;
      case Kind::ShortCircuit:
        return visit_connective(node);
      case Kind::Seq:
      case Kind::Trial:
      case Kind::OrElse:
      case Kind::Try:
        return visit_interruptible(node);
      case Kind::Escape:
        labels_.insert_or_assign(node.variable, nowhere());
        visit(node.children[0]);
        now_.join(labels_.at(node.variable));
        return;
      default:
        break;
    }
    if (node.is(op::kAttempt)) return visit_interruptible(node);
    if (inquiry_.pars.contains(&node)) return visit_par(node);
    for (const Node& child : node.children) visit(child);
    finish(node);
  }

  // What a node does once its children have run.
  void finish(const Node& node) {
    forget_changed(now_, node);
    if (node.function == inquiry_.function) note_access(node);
    if (node.kind == Kind::Call && inquiry_.summaries.contains(node.routine)) finish_call(node);
    if (node.kind == Kind::Commit && node.is_tolerant()) sequence_end_.join(now_);
    if (node.kind == Kind::Leave) labels_.at(node.variable).join(now_);
    if (node.kind == Kind::Leave || node.kind == Kind::Fail) now_ = nowhere();
  }

  void visit_branches(const Node& node) {
    const Node& guard = node.children[0];
    visit(guard);
    Zone other = now_;
    terms_.assume(guard, true, now_);
    visit(node.children[1]);
    std::swap(now_, other);
    terms_.assume(guard, false, now_);
    visit(node.children[2]);
    now_.join(other);
  }

  void visit_connective(const Node& node) {
    const Node& left = node.children[0];
    visit(left);
    const Zone decided = now_;
    if (fits(left.shape, Form::Bool) && !plan_of<ShortCircuitPlan>(node).asks_inputs)
      terms_.assume(left, node.operation != &op::kKleeneOr, now_);
    visit(node.children[1]);
    now_.join(decided);
  }

  // A clash may end a Seq after any Commit. The others may end before each child too.
  void visit_interruptible(const Node& node) {
    Zone outer_end = std::exchange(sequence_end_, nowhere());
    for (const Node& child : node.children) {
      if (node.kind != Kind::Seq) sequence_end_.join(now_);
      visit(child);
    }
    now_.join(std::exchange(sequence_end_, std::move(outer_end)));
  }

  void visit_loop(const Node& loop) {
    if (loop.kind != Kind::Repeat) visit(loop.children[0]);
    Zone start = now_;
    int round = 0;
    do {
      now_ = start;
      loop.kind == Kind::Count ? terms_.enter_round(loop, now_) : forget_changed(now_, loop);
      visit(loop.children.back());
    } while (grow(start, now_, round++));
    now_ = loop.kind == Kind::Repeat ? nowhere() : std::move(start);
  }

  void note_access(const Node& node) {
    Zone access = now_;
    const bool is_update = node.kind == Kind::Update;
    if (!node.arguments().empty()) {
      // A read at something else than a number meets no update at one.
      const Node& key = node.arguments()[inquiry_.argument];
      if (!is_update || is_whole(key.shape)) assign(access, kKey, key);
    }
    extent_.touched.join(access);
    if (is_update) extent_.written.join(access);
  }

  void finish_call(const Node& call) {
    const std::size_t size = now_.size();
    // The callee's parameters get dimensions beyond the caller's, as does a result that has none.
    std::vector<Dimension> places{kZero, kKey, terms_.changed_by(call).value_or(size)};
    Zone entered = now_.resized(size + 1 + call.children.size());
    for (std::size_t index = 0; index < call.children.size(); ++index)
      assign(entered, places.emplace_back(size + 1 + index), call.children[index]);
    const auto here = [&](const Zone& in_callee) {
      Zone both = entered;
      both.assume(in_callee, places);
      return both.resized(size);
    };
    Summary& callee = inquiry_.summaries.at(call.routine);
    callee.callers.insert(id_);
    if (grow(callee.start, entered.projected(places), callee.growths_of_start)) {
      ++callee.growths_of_start;
      inquiry_.stale.insert(call.routine);
    }
    extent_.written.join(here(callee.extent.written));
    extent_.touched.join(here(callee.extent.touched));
    now_ = here(callee.end);
  }

  // Only the variables that stay the same throughout can relate one child to another.
  void visit_par(const Node& par) {
    Extent earlier(terms_.size());
    for (const Node& child : par.children) {
      Extent outer = std::exchange(extent_, Extent(terms_.size()));
      visit(child);
      Extent own = std::exchange(extent_, std::move(outer));
      extent_.join(own);
      walk(par, [&](const Node& node) {
        forget_changed(own.written, node);
        forget_changed(own.touched, node);
      });
      if (earlier.written.meets(own.touched)) inquiry_.pars.erase(&par);
      earlier.join(own);
    }
  }

  Inquiry& inquiry_;
  RoutineId id_;
  const Routine& routine_;
  const LinearTerms terms_;
  Zone now_;
  /// What holds where a Leave, or a clash that may be dropped, jumps ahead.
  std::map<VariableId, Zone> labels_;
  Zone sequence_end_;
  Extent extent_;
};

}  // namespace

std::set<const Node*> find_apart(const Program& program, const EffectAnalysis& effects,
                                 FunctionId function, std::size_t argument,
                                 std::set<const Node*> pars) {
  Inquiry inquiry{program, function, argument, std::move(pars)};
  for (const RoutineId id : program.routines.ids()) {
    if (effects.of(id).reads.contains(function) || effects.of(id).writes.contains(function))
      inquiry.summaries.emplace(id, kFirstParameter + program.routines[id].parameters.size());
  }
  for (const RoutineId root : program.roots()) {
    const auto found = inquiry.summaries.find(root);
    if (found == inquiry.summaries.end()) continue;
    found->second.start = Zone(found->second.start.size());
    inquiry.stale.insert(root);
  }
  while (!inquiry.stale.empty() && !inquiry.pars.empty()) {
    // Callees tend to have the later numbers.
    const RoutineId id = inquiry.stale.extract(std::prev(inquiry.stale.end())).value();
    Interpreter(inquiry, id).summarize();
    if (inquiry.is_exhausted()) return {};
  }
  return std::move(inquiry.pars);
}

}  // namespace asmc::loops
