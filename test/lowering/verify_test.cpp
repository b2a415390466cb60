// Spoils one thing in a lowered program, and expects the verifier to name it.

#include "lowering/verify/verify.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <string>

#include "lowering/ir/build.h"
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

std::function<void(Node&)> route_all_by(Route route) {
  return [=](Node& update) { revise<UpdatePlan>(update).route = route; };
}

const Spoiler kSpoilers[] = {
    {"OtherKind", "routes.asm", Kind::Update, [](Node& node) { node.plan = ReadPlan{}; },
     "the plan of another kind"},
    {"ReadInside", "ranges.asm", Kind::Read,
     [](Node& node) { node.plan = ReadPlan{.inside = true}; }, "a read may be outside its array"},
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
     [](Node& node) { revise<CommitPlan>(node).undo = Undo::IfWatched; }, "is final"},
    {"InPlace", "sequences.casm", Kind::Seq,
     [](Node& node) { revise<SeqPlan>(node).writes = SeqWrites::InPlace; }, "in place"},
};

TEST(Verifier, FindsAVariableOutsideItsScope) {
  Program program;
  const Build build;
  const VariableId variable = program.add_variable("x");
  program.step = program.routines.add(
      {.name = "step", .body = build.let(variable, build.integer(1), build.variable(variable))});
  EXPECT_EQ(find_defect(program, Operations::General), std::nullopt);
  program.routines[program.step].body = build.variable(variable);
  EXPECT_EQ(find_defect(program, Operations::General),
            "in 'step', a variable is used outside its scope");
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
                      find_defect(program, Operations::Selected).value_or("no defect"));
}

INSTANTIATE_TEST_SUITE_P(Lowering, VerifyTest, testing::ValuesIn(kSpoilers),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace asmc::loops
