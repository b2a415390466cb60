// Makes the rules note what they reach, read and update:
//
//   if g then R           =>   par note(1)  if g then par note(2) R else note(3)
//   f(a) := v             =>   par note(4)  f(a) := v  note(5)
//   f(a), as a term       =>   let x = a in let _ = note(6, x) in f(x)
//
// A note has an effect, which must not get into invariants, domains or initial values. So the
// functions that rules call are copied.
#include "absl/strings/str_join.h"
#include "llvm/ADT/STLExtras.h"
#include "sema/ir/build.h"
#include "sema/ir/calls.h"
#include "sema/ir/prelude.h"
#include "sema/ir/walk.h"
#include "sema/review/probes.h"

namespace asmc::sema::review {
namespace {

/// Whether the updates within it may be overwritten or dropped.
bool is_scope(const Node& node) {
  using enum NodeKind;
  return node.kind == Seq || node.kind == While || node.kind == Local || node.kind == Try ||
         node.kind == Return || node.kind == Temporary || node.is(QueryKind::Foreach);
}

void add_scoped_callees(const Node& node, bool is_scoped, const Calls& calls,
                        std::vector<RoutineId>& callees) {
  if (is_scoped) llvm::append_range(callees, calls.targets(node));
  for (const Node& child : node.children) {
    add_scoped_callees(child, is_scoped || is_scope(node), calls, callees);
  }
}

Routines find_scoped(const Model& model, const Calls& calls) {
  std::vector<RoutineId> open;
  for (const Routine& routine : model.routines)
    add_scoped_callees(routine.body, false, calls, open);
  Routines scoped;
  while (!open.empty()) {
    const RoutineId routine = open.back();
    open.pop_back();
    if (scoped.insert(routine).second) {
      add_scoped_callees(model.routines[routine].body, true, calls, open);
    }
  }
  return scoped;
}

bool is_heard(const Function& function) {
  return function.shown && function.role != Role::Universe;
}

/// Those that read a location, or run a rule, in all that they call.
std::vector<bool> find_eventful(const Model& model, const Calls& calls) {
  std::vector<bool> eventful(model.routines.size());
  calls.propagate([&](RoutineId routine) {
    if (eventful[routine.index]) return false;
    for_each_node(model.routines[routine].body, [&](const Node& node) {
      if ((node.kind == NodeKind::Read && is_heard(model.functions[node.get<FunctionId>()])) ||
          (node.kind == NodeKind::Call && eventful[node.get<RoutineId>().index]) ||
          node.kind == NodeKind::Return) {
        eventful[routine.index] = true;
      }
    });
    return static_cast<bool>(eventful[routine.index]);
  });
  return eventful;
}

/// Whether a comparison with it is the language's way to allow for undef.
bool tests_for_undef(const Node& term, Dialect dialect) {
  if (term.kind != NodeKind::Literal) return false;
  const auto& constant = term.get<Constant>();
  return constant == Constant(Undef{}) ||
         (dialect == Dialect::CoreAsm && constant == Constant(true));
}

/// Whether a place may have this child for its location.
bool passes_place_on(const Node& node, std::size_t position) {
  using enum NodeKind;
  if (node.kind == If) return position > 0;
  if (node.kind == NameArgument) return position == 0;
  return (node.kind == Let || node.kind == Shift || node.kind == WithArguments) &&
         position + 1 == node.children.size();
}

class Noter {
 public:
  explicit Noter(Probes& probes) : probes_(probes), model_(probes.model) {
    const Calls calls(model_);
    scoped_ = find_scoped(model_, calls);
    eventful_ = find_eventful(model_, calls);
    native_ = model_.natives.size();
    // As a rule, it is passed over by an explorer that does not listen.
    model_.natives.push_back({.name = shared::kNoteNative, .is_rule = true});
  }

  void run() {
    const std::vector<RoutineId> roots = background_roots(model_);
    background_ = with_callees(model_, roots);
    for (const RoutineId id : model_.routines.ids()) {
      if (model_.routines[id].kind == RoutineKind::Rule && !llvm::is_contained(roots, id)) {
        pending_.emplace_back(id, id);
      }
    }
    while (!pending_.empty()) {
      const auto [original, target] = pending_.back();
      pending_.pop_back();
      Node body = std::move(model_.routines[target].body);
      rewrite(body, {.is_silent = background_.contains(original),
                     .is_scoped = scoped_.contains(original),
                     .may_be_place = original != target});
      model_.routines[target].body = std::move(body);
    }
  }

 private:
  struct Setting {
    std::uint32_t parent = Probe::kNoParent;
    bool is_silent = false;
    bool is_scoped = false;
    bool may_be_place = false;
    bool expects_nothing = false;

    Setting within(std::uint32_t probe) const { return {probe, is_silent, is_scoped}; }
    Probe probe(ProbeKind kind, std::string text = {}, std::uint32_t flags = 0) const {
      return {kind, std::move(text), parent, 0, flags | (is_silent ? Probe::kSilent : 0)};
    }
  };

  Node note(std::uint32_t probe, Span span, std::vector<Node> values = {}) const {
    const Build build{span};
    values.insert(values.begin(), {build.number(native_), build.number(probe)});
    return build.operate(op::kNativeFunction, std::move(values));
  }

  Node noting(std::uint32_t probe, Span span) {
    const Build build{span};
    return build.let(model_.add_variable("noted"), note(probe, span), build.skip());
  }

  void begin_with(Node& rule, std::uint32_t probe) {
    const Build build{rule.span};
    rule = build.par(nodes(noting(probe, build.span), std::move(rule)));
  }

  void rewrite_part(Node& rule, std::uint32_t probe, const Setting& setting) {
    rewrite_children(rule, setting.within(probe));
    begin_with(rule, probe);
  }

  void rewrite(Node& node, const Setting& setting) {
    if (node.kind == NodeKind::Read) return rewrite_read(node, setting);
    if (node.is_update()) return rewrite_update(node, setting);
    if (node.kind == NodeKind::Call) return rewrite_call(node, setting);
    if (is_case(node)) return rewrite_cases(node, setting);
    if (node.kind == NodeKind::Par && !node.is_skip() &&
        llvm::all_of(node.children, [&](const Node& child) {
          return child.span == node.span && is_case(child) && child.children[2].is_skip();
        })) {
      return rewrite_parallel_cases(node, setting);
    }
    if (node.kind == NodeKind::If && probes_.mark_of(node.children[1]) == "then branch") {
      return rewrite_conditional(node, setting);
    }
    if (is_written_binder(node)) return rewrite_binder(node, setting);
    if (!probes_.mark_of(node).empty()) return rewrite_marked(node, setting);
    rewrite_children(node, setting);
  }

  void rewrite_children(Node& node, const Setting& setting) {
    // The others of a Try only name locations.
    const std::size_t count = node.kind == NodeKind::Try ? 2 : node.children.size();
    for (std::size_t position = 0; position < count; ++position) {
      Setting inner = setting.within(setting.parent);
      inner.is_scoped |= is_scope(node);
      inner.may_be_place = node.kind == NodeKind::Call || node.kind == NodeKind::Invoke ||
                           (setting.may_be_place && passes_place_on(node, position));
      inner.expects_nothing =
          (node.is(op::kEqual) && tests_for_undef(node.children[1 - position], model_.dialect)) ||
          (setting.expects_nothing && passes_place_on(node, position));
      rewrite(node.children[position], inner);
    }
  }

  void rewrite_read(Node& read, const Setting& setting) {
    rewrite_children(read, setting);
    const auto function = read.get<FunctionId>();
    if (!is_heard(model_.functions[function]) || !probes_.is_own(model_.functions[function].span)) {
      return;
    }
    Probe probe = setting.probe(ProbeKind::Read, {},
                                (setting.may_be_place ? Probe::kMayBePlace : 0) |
                                    (setting.expects_nothing ? Probe::kExpectsNothing : 0));
    probe.subject = function.index;
    Prelude prelude(model_);
    read = prelude.fix_arguments(std::move(read));
    prelude.add(model_.add_variable("noted"),
                note(probes_.append(read.span, std::move(probe)), read.span, read.children));
    read = prelude.around(std::move(read));
  }

  void rewrite_update(Node& update, const Setting& setting) {
    Node& place = update.children[0];
    rewrite(update.children[1], setting.within(setting.parent));
    if (place.kind == NodeKind::Read) {
      rewrite_children(place, setting);
      if (!model_.functions[place.get<FunctionId>()].shown) return;
    } else {
      Setting inner = setting.within(setting.parent);
      inner.may_be_place = true;
      rewrite(place, inner);
    }
    const Build build{update.span};
    const std::uint32_t before = probes_.add(
        build.span,
        setting.probe(ProbeKind::Update, {}, setting.is_scoped ? Probe::kMayNotStand : 0));
    const std::uint32_t after = probes_.add_next(before, build.span, {ProbeKind::Updated});
    update =
        build.par(nodes(noting(before, build.span), std::move(update), noting(after, build.span)));
  }

  void rewrite_call(Node& call, const Setting& setting) {
    rewrite_children(call, setting);
    const auto callee = call.get<RoutineId>();
    if (model_.routines[callee].kind == RoutineKind::Term) {
      if (eventful_[callee.index]) call.payload = copy_of(callee);
    } else if (const std::string& name = model_.routines[callee].name; !name.empty()) {
      begin_with(call, probes_.add(call.span, setting.probe(ProbeKind::Call, name)));
    }
  }

  RoutineId copy_of(RoutineId term) {
    RoutineId& copy = copies_[term];
    if (copy.valid()) return copy;
    Routine routine = model_.routines[term];
    routine.result_type.reset();
    copy = model_.routines.add(std::move(routine));
    pending_.emplace_back(term, copy);
    return copy;
  }

  void rewrite_marked(Node& rule, const Setting& setting) {
    constexpr std::string_view kRule = "rule ";
    const std::string mark(probes_.mark_of(rule));
    // A `choose` and a `forall` have probes of their own.
    if (mark == "body of choose" || mark == "body of forall" || mark == "ifnone branch") {
      return rewrite_children(rule, setting);
    }
    const Probe probe = mark.starts_with(kRule)
                            ? setting.probe(ProbeKind::Rule, mark.substr(kRule.size()))
                            : setting.probe(ProbeKind::Branch, mark);
    rewrite_part(rule, probes_.add(probes_.span_of_mark(rule), probe), setting);
  }

  void rewrite_conditional(Node& rule, const Setting& setting) {
    const std::uint32_t probe = probes_.add(rule.span, setting.probe(ProbeKind::Conditional));
    const bool has_else = !rule.children[2].is_skip();
    rewrite_children(rule, setting.within(probe));
    if (!has_else) rule.children[2] = gap(rule.span, "if", setting.within(probe));
    begin_with(rule, probe);
  }

  Node gap(Span span, const char* keyword, const Setting& setting) {
    return noting(probes_.add(span, setting.probe(ProbeKind::Gap, keyword)), span);
  }

  bool is_case(const Node& rule) const {
    return rule.kind == NodeKind::If && probes_.mark_of(rule.children[1]).starts_with("case ");
  }

  void rewrite_cases(Node& first, const Setting& setting) {
    Node& rest = first.children[2];
    const bool is_last = rest.is_skip();
    rewrite_children(first, setting);
    if (is_last) rest = gap(rest.span, "switch", setting);
  }

  /// All their labels are evaluated anyway, so that can be done once more unless one chooses.
  void rewrite_parallel_cases(Node& rule, const Setting& setting) {
    const Build build{rule.span};
    Node is_matched = build.boolean(false);
    bool may_choose = false;
    for (Node& test : rule.children) {
      for_each_node(test.children[0], [&](const Node& node) {
        may_choose |= node.is(QueryKind::Choose) || node.kind == NodeKind::Apply ||
                      (node.kind == NodeKind::Call && !node.children.empty());
      });
      is_matched = build.operate(op::kOr, nodes(std::move(is_matched), test.children[0]));
      rewrite_children(test, setting);
    }
    if (may_choose) return;
    rule.children.push_back(
        build.branch(std::move(is_matched), build.skip(), gap(build.span, "switch", setting)));
  }

  /// Sema makes such queries for other constructs too.
  bool is_written_binder(const Node& node) const {
    if (node.kind != NodeKind::Query || !node.has_otherwise() || !probes_.is_own(node.span)) {
      return false;
    }
    const std::string_view text = probes_.sources.text(node.span);
    if (!node.is(QueryKind::Choose))
      return text.starts_with("forall") || text.starts_with("foreach");
    return text.starts_with("choose") && node.otherwise().kind != NodeKind::Literal;
  }

  void rewrite_binder(Node& rule, const Setting& setting) {
    std::vector<std::string> names;
    for (const VariableId variable : rule.variables)
      names.push_back(model_.variables[variable].name);
    const std::uint32_t probe = probes_.add(
        rule.span, setting.probe(rule.is(QueryKind::Choose) ? ProbeKind::Choose : ProbeKind::Forall,
                                 absl::StrJoin(names, ", "),
                                 rule.otherwise().is_skip() ? 0 : Probe::kExpectsNothing));
    Setting inner = setting.within(probe);
    inner.is_scoped |= is_scope(rule);
    const std::uint32_t body = probes_.add_next(probe, rule.span, inner.probe(ProbeKind::Body));
    const std::uint32_t empty = probes_.add_next(body, rule.span, inner.probe(ProbeKind::Empty));
    for (Node& term : llvm::MutableArrayRef(rule.children).drop_back(2)) rewrite(term, inner);
    rewrite(rule.body(), inner.within(body));
    begin_with(rule.body(), body);
    rewrite(rule.otherwise(), inner.within(empty));
    begin_with(rule.otherwise(), empty);
    begin_with(rule, probe);
  }

  Probes& probes_;
  Model& model_;
  std::size_t native_ = 0;
  Routines scoped_;
  Routines background_;
  std::vector<bool> eventful_;
  std::map<RoutineId, RoutineId> copies_;
  /// Each routine as it was written, and the one that gets the notes.
  std::vector<std::pair<RoutineId, RoutineId>> pending_;
};

}  // namespace

void add_notes(Probes& probes) { Noter(probes).run(); }

}  // namespace asmc::sema::review
