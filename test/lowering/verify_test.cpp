// Spoils one thing in a lowered program, and expects the verifier to name it.

#include "lowering/verify/verify.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <string>

#include "lowering/ir/build.h"
#include "lowering/ir/operations.h"
#include "lowering/lower.h"
#include "sema/analyze.h"

namespace asmc::loops {
namespace {

struct Spoiler {
  const char* name;
  /// One of the models in passes/.
  const char* model;
  /// It is given every node of this kind.
  Kind kind;
  std::function<void(Node&)> spoil;
  const char* defect;
};

template <class KindPlan>
KindPlan& revise(Node& node) {
  node.plan = KindPlan(plan_of<KindPlan>(node));
  return std::get<KindPlan>(node.plan);
}

std::function<void(Node&)> route_all_by(Route route) {
  return [=](Node& update) { revise<UpdatePlan>(update).route = route; };
}

const Spoiler kSpoilers[] = {
    {"OtherKind", "routes.asm", Kind::Update, [](Node& node) { node.plan = ReadPlan{}; },
     "the plan of another kind"},
    {"ReadInside", "ranges.asm", Kind::Read,
     [](Node& node) { node.plan = ReadPlan{.inside = true}; }, "a read may be outside its array"},
    {"FirstStep", "ranges.asm", Kind::Read, [](Node& node) { node.follows_first_step = true; },
     "relies on that step"},
    {"ReadBorrowed", "records.asm", Kind::Read,
     [](Node& node) { node.plan = ReadPlan{.borrowed = true}; }, "may be overwritten"},
    {"LetBorrowed", "hoisting.asm", Kind::Let,
     [](Node& node) { node.plan = LetPlan{.borrowed = true}; }, "what no location lends"},
    {"Parallel", "hoisting.asm", Kind::Count,
     [](Node& node) { node.plan = CountPlan{.parallel = true}; }, "parallel loop"},
    {"Reusable", "not_reusable.asm", Kind::Collect,
     [](Node& node) { node.plan = CollectPlan{.reusable = true}; }, "may differ within a step"},
    {"RegisterInLoop", "hoisting.asm", Kind::Update, route_all_by(Route::Register),
     "share a register"},
    {"LogOverlooked", "records.asm", Kind::Update, route_all_by(Route::Log), "overlooks the log"},
    {"Unchecked", "routes.asm", Kind::Update,
     [](Node& node) { revise<UpdatePlan>(node).earlier_updates = 0; }, "miscounts"},
    {"Final", "records.asm", Kind::Commit,
     [](Node& node) { revise<CommitPlan>(node).is_last = true; }, "is final"},
    {"Unrecorded", "records.asm", Kind::Update,
     [](Node& node) { revise<UpdatePlan>(node).undo = Undo::IfWatched; }, "is final"},
    {"NoWriter", "copies.casm", Kind::Update,
     [](Node& node) { revise<UpdatePlan>(node).undo = Undo::First; }, "who made it"},
    {"Copied", "ownership.casm", Kind::Seq,
     [](Node& node) {
       if (!is_in_place_seq(node)) revise<SeqPlan>(node).writes = SeqWrites::Copied;
     },
     "behind the back"},
    {"CheckWithoutLog", "guards.asm", Kind::Update,
     [](Node& node) {
       if (node.arguments().empty()) revise<UpdatePlan>(node).route = Route::CheckedBatch;
     },
     "overlooks the log"},
    {"InPlace", "sequences.casm", Kind::Seq,
     [](Node& node) { revise<SeqPlan>(node).writes = SeqWrites::InPlace; }, "in place"},
};

TEST(Verifier, FindsAVariableOutsideItsScope) {
  Program program;
  const Build build;
  const VariableId variable = program.add_variable("x");
  program.step = program.routines.add(
      {.name = "step", .body = build.let(variable, build.integer(1), build.variable(variable))});
  EXPECT_EQ(find_defect(program, kTranslated), std::nullopt);
  program.routines[program.step].body = build.variable(variable);
  EXPECT_EQ(find_defect(program, kTranslated), "in 'step', a variable is used outside its scope");
}

// `if x < 9 then x`, with x below 9 in the branch; or with that use moved ahead of the guard.
Program guarded_use(bool is_moved) {
  Program program;
  const Build build;
  const VariableId x = program.add_variable("x");
  const auto use = [&](double most) {
    Node node = build.variable(x);
    node.shape = Shape::integers({0, most});
    return node;
  };
  program.variables[x].shape = use(99).shape;
  const Node guard = build.apply(op::kIntLess, use(99), build.integer(9));
  Node body =
      is_moved ? build.par(use(8), build.when(guard, build.skip())) : build.when(guard, use(8));
  program.step =
      program.routines.add({.name = "step", .body = build.let(x, build.integer(0), body)});
  return program;
}

TEST(Verifier, FindsATermThatIsMovedPastItsGuard) {
  for (const Properties holding : {kTranslated, kTranslated | kFreshShapes}) {
    EXPECT_EQ(find_defect(guarded_use(false), holding), std::nullopt);
    EXPECT_EQ(find_defect(guarded_use(true), holding),
              "in 'step', a term relies on a guard that does not lead to it: "
              "x%0 is int 0..99, not just int 0..8");
  }
}

TEST(Verifier, FindsATermInTheWrongBranch) {
  Program program = guarded_use(false);
  std::vector<Node>& conditional = program.routines[program.step].body.children[1].children;
  std::swap(conditional[1], conditional[2]);
  EXPECT_NE(find_defect(program, kTranslated | kFreshShapes), std::nullopt);
}

class VerifyTest : public testing::TestWithParam<Spoiler> {};

TEST_P(VerifyTest, NamesTheDefect) {
  const Spoiler& spoiler = GetParam();
  Sources sources;
  const FileId file = sources.load(std::filesystem::path(ASMC_PASS_TESTS) / spoiler.model).file;
  Diagnostics diagnostics;
  Program program = lower(sema::analyze(file, sources, diagnostics, {}).value(), {.verify = true});
  for (Routine& routine : program.routines) {
    walk(routine.body, [&](Node& node) {
      if (node.kind == spoiler.kind) spoiler.spoil(node);
    });
  }
  EXPECT_PRED_FORMAT2(testing::IsSubstring, spoiler.defect,
                      find_defect(program, 0).value_or("no defect"));
}

INSTANTIATE_TEST_SUITE_P(Lowering, VerifyTest, testing::ValuesIn(kSpoilers),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace asmc::loops
