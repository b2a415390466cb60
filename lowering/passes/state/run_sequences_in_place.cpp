// Lets a Seq leave its writes in the state, where no rule in parallel with it can tell: none of
// them reads those functions afterwards, or updates them at all. Any other Seq must undo its writes
// of such functions at its end and yield them as updates.

#include <algorithm>
#include <iterator>
#include <utility>

#include "lowering/analysis/effects.h"
#include "lowering/analysis/ownership.h"
#include "lowering/passes/passes.h"

namespace asmc::loops {
namespace {

/// What stands around a node, up to the nearest Commit.
struct Surroundings {
  /// Functions whose updates must stay updates until that Commit.
  FunctionSet contested;
  bool all_contested = false;

  bool include(const Surroundings& other) {
    const bool grows = other.all_contested && !all_contested;
    all_contested |= other.all_contested;
    return contested.insert_all(other.contested) || grows;
  }
};

class SequencePlanner {
 public:
  explicit SequencePlanner(Program& program)
      : program_(program), effects_(program), callers_(program.routines.size()) {}

  void run() {
    callers_[program_.step].contested = find_contested_by_agents(program_, effects_);
    while (std::exchange(changed_, false)) {
      for (const std::uint32_t index : llvm::reverse(effects_.order().callees_first)) {
        visit(program_.routines[RoutineId{index}].body, callers_[RoutineId{index}]);
      }
    }
  }

 private:
  void visit_in_order(std::vector<Node>& children, const Surroundings& around) {
    std::vector<Effects> effects;
    for (const Node& child : children) effects.push_back(effects_.of(child));
    std::vector<FunctionSet> later(children.size());
    for (std::size_t index = children.size(); index-- > 1;) {
      later[index - 1] = later[index];
      later[index - 1].insert_all(effects[index].reads);
      later[index - 1].insert_all(effects[index].writes);
    }
    FunctionSet written_earlier;
    for (std::size_t index = 0; index < children.size(); ++index) {
      Surroundings own = around;
      for (const FunctionId function : effects[index].writes.members()) {
        if (written_earlier.contains(function) || later[index].contains(function))
          own.contested.insert(function);
      }
      visit(children[index], std::move(own));
      written_earlier.insert_all(effects[index].writes);
    }
  }

  void plan_sequence(Node& seq, const Surroundings& around) const {
    const std::vector<FunctionId> written = effects_.of(seq).writes.members();
    std::vector<FunctionId> contested;
    std::ranges::copy_if(written, std::back_inserter(contested), [&](FunctionId function) {
      return around.all_contested || around.contested.contains(function);
    });
    const bool is_in_place = !around.all_contested && contested.empty();
    const bool is_partial =
        contested.size() < written.size() && contested.size() <= program_.thresholds.most_isolated;
    seq.plan = SeqPlan{.writes = is_in_place ? SeqWrites::InPlace : SeqWrites::Isolated,
                       .isolated = is_partial ? std::move(contested) : std::vector<FunctionId>()};
  }

  void visit(Node& node, Surroundings around) {
    switch (node.kind) {
      case Kind::Seq:
        plan_sequence(node, around);
        [[fallthrough]];
      case Kind::Commit:
      case Kind::Trial:
        around = {};
        break;
      case Kind::Try:
        around.all_contested = true;
        break;
      case Kind::Local:
        around.contested.insert(node.function);
        break;
      case Kind::ForEach:
      case Kind::Count:
        around.contested.insert_all(effects_.of(node).writes);
        break;
      case Kind::Call:
        changed_ |= callers_[node.routine].include(around);
        break;
      case Kind::Par:
        return visit_in_order(node.children, around);
      default:
        break;
    }
    // Only a Par has rules side by side; the other children of any other node are terms.
    for (Node& child : node.children) visit(child, around);
  }

  Program& program_;
  EffectAnalysis effects_;
  /// For each routine, what stands around any of its calls.
  IdVector<RoutineId, Surroundings> callers_;
  bool changed_ = true;
};

}  // namespace

void run_sequences_in_place(Program& program) { SequencePlanner(program).run(); }

}  // namespace asmc::loops
