// Random rules, evaluated over `Updates` and by the textbook definition of update sets.
#include <asmc/collections.h>
#include <asmc/machine.h>
#include <asmc/pending.h>
#include <asmc/random.h>
#include <gtest/gtest.h>

#include <map>
#include <optional>
#include <set>
#include <vector>

namespace asmc::rt {
namespace {

constexpr int kRounds = 3000;
/// The locations from 0 are those of a table, half dense and half hashed. To the reference, the
/// membership of an item in the one set is a further location.
constexpr int kCells = 4;
constexpr int kItems = 3;

struct Rule {
  enum class Form { Skip, Assign, Copy, Add, Remove, Par, Seq };

  Form form = Form::Skip;
  int target = 0;
  /// The value, or the location that is read.
  int operand = 0;
  std::vector<Rule> parts;
};
using Form = Rule::Form;

Rule par(const Rule& left, const Rule& right) { return {Form::Par, 0, 0, {left, right}}; }
Rule seq(const Rule& first, const Rule& second) { return {Form::Seq, 0, 0, {first, second}}; }

Rule random_rule(Generator& generator, int depth) {
  const auto below = [&](int count) { return static_cast<int>(generator.below(count)); };
  const auto form = static_cast<Form>(depth > 0 && below(3) > 0 ? 5 + below(2) : below(5));
  if (form == Form::Add || form == Form::Remove) return {form, kCells + below(kItems)};
  if (form != Form::Par && form != Form::Seq) return {form, below(kCells), below(kCells)};
  return {form, 0, 0, {random_rule(generator, depth - 1), random_rule(generator, depth - 1)}};
}

using State = std::map<int, int>;

State first_state() { return {{0, 0}, {1, 1}, {2, 2}, {3, 3}, {4, 1}, {5, 0}, {6, 0}}; }

State overridden(State state, const State& updates) {
  for (const auto& [location, value] : updates) state[location] = value;
  return state;
}

/// None if the update set is inconsistent.
std::optional<State> reference_updates(const Rule& rule, const State& state) {
  switch (rule.form) {
    case Form::Skip:
      return State();
    case Form::Assign:
      return State{{rule.target, rule.operand}};
    case Form::Copy:
      return State{{rule.target, state.at(rule.operand)}};
    case Form::Add:
    case Form::Remove:
      return State{{rule.target, rule.form == Form::Add ? 1 : 0}};
    default:
      break;
  }
  const auto first = reference_updates(rule.parts[0], state);
  if (!first) return std::nullopt;
  const auto second =
      reference_updates(rule.parts[1], rule.form == Form::Seq ? overridden(state, *first) : state);
  if (!second) return std::nullopt;
  if (rule.form == Form::Par && overridden(*first, *second) != overridden(*second, *first)) {
    return std::nullopt;
  }
  return overridden(*first, *second);
}

constexpr FunctionInfo kFunctions[] = {{"cell", "", Role::Controlled},
                                       {"set", "", Role::Controlled}};
constexpr ModelInfo kModel{.name = "laws", .functions = kFunctions};
constexpr Axis kHalfOfTheCells[] = {{0, kCells / 2}};
constexpr Layout kTable{Encoding::Word, 0, kUndef, 1, kHalfOfTheCells};
constexpr Layout kHashed{Encoding::Boxed, 0, kUndef, 1, {}};

/// Evaluates rules with the calls that generated code makes.
class Interpreter final : public Machine {
 public:
  Interpreter() : Machine(kModel) {
    for (int cell = 0; cell < kCells; ++cell) cells_.store(slot_of(cell), Word::small(cell));
    const Value member = Word::small(kCells);
    set_.store(set_slot(), make_collection(Kind::Set, {&member, 1}));
  }

  void move(Moves, std::uint64_t) override {}
  Value call(Entry, Items) override { return {}; }

  bool apply(const Rule& rule) {
    evaluate(rule);
    return updates.try_apply({});
  }

  void write_journaled(int cell, int value) {
    write<Undo::Journaled>(updates, cells_, slot_of(cell), kNoSite,
                           PlainCell<Word>{Word::small(value)});
  }

  State state() {
    State state;
    for (int cell = 0; cell < kCells; ++cell) {
      state[cell] = static_cast<int>(cells_.load(slot_of(cell)).integer());
    }
    for (int item = kCells; item < kCells + kItems; ++item) {
      state[item] = contains(set_.load(set_slot()), Word::small(item)) ? 1 : 0;
    }
    return state;
  }

  std::multiset<int> recorded_cells() const {
    std::multiset<int> cells;
    for (const UndoRecord& record : updates.undo.records()) {
      Value argument;
      record.storage->arguments_of(record.slot, &argument);
      if (record.storage == &cells_) cells.insert(static_cast<int>(argument.integer()));
    }
    return cells;
  }

 private:
  static Slot locate(Storage& storage, const Value& argument) {
    return storage.locate({&argument, 1});
  }
  Slot slot_of(int cell) { return locate(cells_, Word::small(cell)); }
  Slot set_slot() { return locate(set_, kTrue); }

  void evaluate(const Rule& rule) {
    switch (rule.form) {
      case Form::Skip:
        return;
      case Form::Assign:
        return updates.assign(cells_, slot_of(rule.target), Word::small(rule.operand), kNoSite);
      case Form::Copy:
        return updates.assign(cells_, slot_of(rule.target), cells_.load(slot_of(rule.operand)),
                              kNoSite);
      case Form::Add:
      case Form::Remove:
        return updates.yield(rule.form == Form::Add ? UpdateKind::Add : UpdateKind::Remove, set_,
                             set_slot(), Word::small(rule.target), kNoSite);
      case Form::Par:
        evaluate(rule.parts[0]);
        return evaluate(rule.parts[1]);
      case Form::Seq:
        const Scope scope = updates.open();
        for (const Rule& part : rule.parts) {
          evaluate(part);
          if (!updates.try_apply(scope.mark)) break;
        }
        return updates.isolate(scope);
    }
  }

  Table<PlainCell<Word>, kHalfOfTheCells[0]> cells_{*this, kTable};
  Storage set_{*this, kHashed};
};

std::optional<State> next_state(const Rule& rule) {
  Interpreter machine;
  return machine.apply(rule) ? std::optional(machine.state()) : std::nullopt;
}

TEST(UpdateLaws, AgreeWithTheDefinition) {
  Generator generator(1);
  int consistent = 0;
  for (int round = 0; round < kRounds; ++round) {
    SCOPED_TRACE(round);
    const Rule rule = random_rule(generator, 4);
    const std::optional<State> expected = reference_updates(rule, first_state());
    Interpreter machine;
    ASSERT_EQ(machine.apply(rule), expected.has_value());
    ASSERT_EQ(machine.state(), overridden(first_state(), expected.value_or(State())));
    if (!expected) continue;
    ++consistent;
    std::multiset<int> cells;
    for (const auto& update : *expected) {
      if (update.first < kCells) cells.insert(update.first);
    }
    ASSERT_EQ(machine.recorded_cells(), cells);
  }
  EXPECT_GT(consistent, kRounds / 2);
  EXPECT_LT(consistent, kRounds);
}

TEST(UpdateLaws, ParCommutesAndBothCompositionsAssociate) {
  Generator generator(2);
  for (int round = 0; round < kRounds; ++round) {
    SCOPED_TRACE(round);
    const Rule a = random_rule(generator, 2);
    const Rule b = random_rule(generator, 2);
    const Rule c = random_rule(generator, 2);
    // A rule in parallel tells update sets apart that have the same effect on this state.
    const Rule other = random_rule(generator, 0);
    ASSERT_EQ(next_state(par(a, b)), next_state(par(b, a)));
    ASSERT_EQ(next_state(par(par(a, b), c)), next_state(par(a, par(b, c))));
    ASSERT_EQ(next_state(par(other, seq(seq(a, b), c))), next_state(par(other, seq(a, seq(b, c)))));
    ASSERT_EQ(next_state(par(other, seq({}, seq(a, {})))), next_state(par(other, a)));
  }
}

TEST(UpdateLaws, AnAppliedStepCanBeUndone) {
  Generator generator(3);
  for (int round = 0; round < kRounds; ++round) {
    SCOPED_TRACE(round);
    Interpreter machine;
    if (machine.apply(random_rule(generator, 3))) {
      const State next = machine.state();
      ASSERT_EQ((Rewinding(machine.updates.undo), machine.state()), first_state());
      ASSERT_EQ(machine.state(), next);
    }
    machine.abandon_step();
    ASSERT_EQ(machine.state(), first_state());
  }
}

TEST(DroppedUpdates, DoNotKeepTheirSlots) {
  constexpr int kSteps = 30'000;
  Interpreter machine;
  Updates& updates = machine.updates;
  Storage& hashed = machine.storage(1);
  for (int step = 0; step < kSteps; ++step) {
    const Value key = Word::small(step);
    const Scope scope = updates.open();
    updates.assign(hashed, hashed.locate({&key, 1}), kTrue, kNoSite);
    if (step < kSteps / 2) {
      updates.apply(scope.mark);
      updates.discard(scope);
    } else {
      updates.isolate(scope);
      updates.log.drop_function(scope.mark.log, hashed);
    }
    machine.finish_step();
  }
  EXPECT_LT(-hashed.first_slot(), kSteps / 10);
  EXPECT_EQ(machine.state(), first_state());
}

TEST(AbandonedSteps, DoNotKeepTheirSlots) {
  constexpr int kSteps = 30'000;
  Interpreter machine;
  Storage& hashed = machine.storage(1);
  for (int step = 0; step < kSteps; ++step) {
    const Value key = Word::small(step);
    machine.updates.assign(hashed, hashed.locate({&key, 1}), kTrue, kNoSite);
    if (step < kSteps / 2) machine.updates.apply({});
    machine.abandon_step();
  }
  EXPECT_LT(-hashed.first_slot(), kSteps / 10);
  EXPECT_EQ(machine.state(), first_state());
}

TEST(Journal, UndoesAStepAndYieldsItsRecords) {
  Generator generator(5);
  for (int round = 0; round < kRounds; ++round) {
    SCOPED_TRACE(round);
    Interpreter machine;
    machine.updates.undo.journal().reserve(generator.below(6));
    machine.updates.undo.open_journal();
    for (std::uint64_t writes = generator.below(8); writes != 0; --writes) {
      machine.write_journaled(static_cast<int>(generator.below(kCells)),
                              static_cast<int>(generator.below(9)));
    }
    if (machine.apply(random_rule(generator, 2)) && round % 2 == 0) {
      if (round % 4 == 0) machine.updates.undo.record_journal();
      const Rewinding rewinding(machine.updates.undo);
      ASSERT_EQ(machine.state(), first_state());
    }
    machine.abandon_step();
    ASSERT_EQ(machine.state(), first_state());
  }
}

}  // namespace
}  // namespace asmc::rt
