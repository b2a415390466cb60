// Keeps local functions, and the results of rules, in variables:
//
//   local n in seq (n := 1) (par (n := n + 1) (f := n))
//   let mutable n in seq (n := 1) (let before = n in par (n := before + 1) (f := before))
//
//   local t in ... t(k) := v ... t(j)
//   let mutable t = undef in ... t := local_put (v, k, t) ... local_at (j, t)
//
// A routine takes those that it reads as parameters, and gives the one that it updates:
//
//   local result in seq (call r) (f := result)      rule r = result := 0
//   let mutable result in seq (result := call r) (f := result)      term r = 0
//
// A Trial that is left with nothing to undo becomes a Seq. With its Local, a Commit loses the one
// that might have dropped its clash, and fails at once. So this runs at every level.

#include <map>
#include <utility>
#include <vector>

#include "lowering/analysis/calls.h"
#include "lowering/analysis/locals.h"
#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

/// What stands for a cell at some point of a routine.
struct Holder {
  VariableId variable;
  /// The variable, or a copy of it that a parallel update has left alone.
  VariableId visible;
  /// One for each Commit around that must know whether there was an update.
  std::vector<VariableId> flags;
};
using Holders = std::map<Cell, Holder>;

class Promoter {
 public:
  Promoter(Program& program, const LocalAnalysis& locals) : program_(program), locals_(locals) {}

  void rewrite_routine(RoutineId id, bool is_root) {
    Routine& routine = program_.routines[id];
    const CellUse& use = locals_.of(id);
    const Build build{routine.site};
    Prelude prelude(program_);
    Holders holders;
    for (const Cell cell : use.reads) {
      const VariableId variable = is_root ? prelude.bind(build.undef(), name_of(cell))
                                          : program_.add_variable(name_of(cell));
      if (!is_root) added_parameters_[id].push_back(variable);
      holders[cell] = {variable, variable};
    }
    for (const Cell cell : use.writes)
      bind(cell, outer_value(cell, use, holders), holders, prelude);
    visit(routine.body, holders);
    for (const Cell cell : use.writes) {
      routine.body = build.par(std::move(routine.body), build.variable(holders[cell].variable));
      routine.gives_value = true;
    }
    routine.body = prelude.around(std::move(routine.body));
  }

  void add_parameters() {
    for (const auto& [id, added] : added_parameters_)
      llvm::append_range(program_.routines[id].parameters, added);
  }

 private:
  const std::string& name_of(Cell cell) const {
    return program_.function(locals_.function_of(cell)).name;
  }

  Node outer_value(Cell cell, const CellUse& use, const Holders& holders) const {
    const Build build;
    if (locals_.is_table(cell)) return build.undef();
    if (!use.reads.contains(cell)) return build.apply(op::kUnassigned);
    return holders.contains(cell) ? build.variable(holders.at(cell).visible) : build.undef();
  }

  void bind(Cell cell, Node value, Holders& holders, Prelude& prelude) const {
    const VariableId variable = prelude.bind(std::move(value), name_of(cell), Mutability::Mutable);
    holders[cell] = {variable, variable};
  }

  void visit_children(Node& node, const Holders& holders, bool is_sequential = false) {
    for (Node& child : node.children) visit(child, holders, is_sequential);
  }

  void visit(Node& node, const Holders& holders, bool is_sequential = false) {
    switch (node.kind) {
      case Kind::Read:
      case Kind::Update:
        return visit_access(node, holders);
      case Kind::Call:
        return visit_call(node, holders);
      case Kind::Local:
        return visit_local(node, holders);
      case Kind::Trial:
        return visit_trial(node, holders);
      case Kind::Seq:
        return visit_seq(node, holders);
      case Kind::Commit:
        return node.variable.valid() ? visit_observed(node, holders)
                                     : visit_children(node, holders);
      case Kind::Par:
        return is_sequential ? visit_children(node, holders, true) : visit_par(node, holders);
      case Kind::Let:
        if (locates_temporary(node)) node.children[0] = Build{node.site}.integer(0);
        break;
      default:
        break;
    }
    visit_children(node, holders, is_sequential);
  }

  bool locates_temporary(const Node& let) const {
    const Node& body = let.children[1];
    return body.kind == Kind::Local && !body.arguments().empty() &&
           body.arguments()[0].variable == let.variable && locals_.cell_of(body).valid();
  }

  void visit_access(Node& node, const Holders& holders) {
    const Cell cell = locals_.cell_of(node);
    visit_children(node, holders);
    if (!cell.valid()) return;
    const Holder& holder = holders.at(cell);
    const Build build{node.site};
    Node value = build.variable(holder.visible);
    if (locals_.is_table(cell)) {
      node.children.push_back(std::move(value));
      value = build.operate(node.kind == Kind::Read ? op::kLocalAt : op::kLocalPut,
                            std::move(node.children));
    } else if (node.kind == Kind::Update) {
      value = std::move(node.children[0]);
    }
    node = node.kind == Kind::Read ? std::move(value) : updated(build, holder, std::move(value));
  }

  static Node updated(const Build& build, const Holder& holder, Node value) {
    Node all = build.skip();
    if (value.kind != Kind::Variable || value.variable != holder.variable)
      all.children.push_back(build.assign(holder.variable, std::move(value)));
    for (const VariableId flag : holder.flags)
      all.children.push_back(build.assign(flag, build.constant(true)));
    return all.children.size() == 1 ? std::move(all.children[0]) : std::move(all);
  }

  void visit_call(Node& call, const Holders& holders) {
    const Build build{call.site};
    const CellUse& callee = locals_.of(call.routine);
    const auto holder_of = [&](Cell cell) -> const Holder& {
      return holders.at(locals_.in_caller(call, cell));
    };
    std::vector<Node> added;
    for (const Cell cell : callee.reads) added.push_back(build.variable(holder_of(cell).visible));
    const VariableId result =
        callee.writes.empty() ? VariableId() : holder_of(*callee.writes.begin()).variable;
    visit_children(call, holders);
    llvm::append_range(call.children, added);
    if (result.valid()) call = build.assign(result, std::move(call));
  }

  void visit_local(Node& local, Holders holders) {
    const Cell cell = locals_.cell_of(local);
    if (!cell.valid()) return visit_children(local, holders);
    Node& rule = local.children[0];
    Node* const dead_update = overwritten_start(rule, cell);
    Prelude prelude(program_);
    bind(cell, outer_value(cell, locals_.of(rule), holders), holders, prelude);
    visit(rule, holders);
    if (dead_update != nullptr) *dead_update = Build{}.skip();
    replace(local, prelude.around(std::move(rule)));
  }

  // The `result := undef` before a call that surely has a result would only spoil its shape.
  Node* overwritten_start(Node& rule, Cell cell) const {
    if (rule.kind != Kind::Seq || rule.children[0].kind != Kind::Par) return nullptr;
    std::vector<Node>& parts = rule.children[0].children;
    if (parts.size() < 2 || parts[0].kind != Kind::Commit || parts[0].variable.valid())
      return nullptr;
    Node& first = parts[0].children[0];
    const CellUse& second = locals_.of(parts[1]);
    const bool is_dead = first.kind == Kind::Update && locals_.cell_of(first) == cell &&
                         first.children[0].kind == Kind::Constant &&
                         second.surely_writes.contains(cell) && !second.reads.contains(cell);
    return is_dead ? &first : nullptr;
  }

  void visit_trial(Node& trial, Holders holders) {
    Prelude prelude(program_);
    for (const Cell cell : locals_.of(trial.children[0]).writes)
      bind(cell, outer_value(cell, locals_.of(trial), holders), holders, prelude);
    visit_children(trial, holders, true);
    replace(trial, prelude.around(std::move(trial)));
  }

  // No rule beside it has updated what it does, so it starts from the variables themselves.
  void visit_seq(Node& seq, Holders holders) {
    for (const Cell cell : locals_.of(seq).writes)
      holders.at(cell).visible = holders[cell].variable;
    visit_children(seq, holders, true);
  }

  void visit_par(Node& par, Holders holders) {
    Prelude prelude(program_);
    Cells written;
    for (const Node& child : par.children) {
      for (const Cell cell : locals_.of(child).reads) {
        Holder& holder = holders.at(cell);
        if (written.contains(cell) && holder.visible == holder.variable)
          holder.visible = prelude.bind(Build{par.site}.variable(holder.variable), name_of(cell));
      }
      written.insert(locals_.of(child).writes.begin(), locals_.of(child).writes.end());
    }
    visit_children(par, holders);
    replace(par, prelude.around(std::move(par)));
  }

  // All that is asked of its variable is whether it is 0.
  void visit_observed(Node& commit, Holders holders) {
    const Build build{commit.site};
    Prelude prelude(program_);
    VariableId flag;
    for (const Cell cell : locals_.of(commit).writes) {
      if (program_.function(locals_.function_of(cell)).role == sema::Role::Hidden) continue;
      if (!flag.valid()) flag = prelude.bind(build.constant(false), "updated", Mutability::Mutable);
      holders.at(cell).flags.push_back(flag);
    }
    visit_children(commit, holders);
    if (!flag.valid()) return;
    Node note = build.when(build.variable(flag), build.assign(commit.variable, build.integer(1)));
    replace(commit, prelude.around(build.par(std::move(commit), std::move(note))));
  }

  Program& program_;
  const LocalAnalysis& locals_;
  std::map<RoutineId, std::vector<VariableId>> added_parameters_;
};

/// Whether it, or one of the callees that are marked, yields an update or output.
bool yields(const Node& rule, const std::vector<bool>& callees) {
  bool found = false;
  walk(rule, [&](const Node& node) {
    found = found || node.kind == Kind::Update ||
            (node.kind == Kind::Operate && node.operation->has(sema::kYieldsOutput)) ||
            (node.kind == Kind::Call && callees[node.routine.index]);
  });
  return found;
}

void remove_idle_trials(Program& program) {
  const std::vector<bool> none(program.routines.size());
  std::vector<bool> yielding;
  for (const Routine& routine : program.routines) yielding.push_back(yields(routine.body, none));
  yielding = find_reaching(call_graph(program), std::move(yielding));
  for (Routine& routine : program.routines) {
    rewrite(routine.body, [&](Node& node) {
      if (node.kind != Kind::Trial || yields(node, yielding)) return;
      const Build build{node.site};
      replace(node, build.par(build.node(Kind::Seq, nodes(std::move(node.children[0]))),
                              std::move(node.children[1])));
    });
  }
}

}  // namespace

void promote_locals(Program& program) {
  const LocalAnalysis locals(program);
  if (!locals.finds_any()) return;
  const std::vector<RoutineId> listed_roots = program.roots();
  const std::set<RoutineId> roots(listed_roots.begin(), listed_roots.end());
  Promoter promoter(program, locals);
  for (const RoutineId id : program.routines.ids())
    promoter.rewrite_routine(id, roots.contains(id));
  promoter.add_parameters();
  remove_idle_trials(program);
}

}  // namespace asmc::loops
