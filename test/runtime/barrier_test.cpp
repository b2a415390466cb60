// Random writes by every path that the runtime has, followed by dependents.
#include <asmc/change.h>
#include <asmc/collections.h>
#include <asmc/engine.h>
#include <asmc/operations.h>
#include <asmc/pending.h>
#include <asmc/universe.h>
#include <gtest/gtest.h>

#include <array>
#include <deque>
#include <functional>
#include <new>
#include <stdexcept>
#include <vector>

#include "runtime/machine/step_start.h"
#include "test/runtime/function_copy.h"

namespace asmc::rt {
namespace {

using Truth = CodedCell<std::uint8_t, kFalse.bits>;

constexpr std::uint32_t kOneParameter[] = {0};
constexpr TypeInfo kTypes[] = {{"Any", TypeKind::Any}};
constexpr FunctionInfo unary(const char* name, Role role = Role::Controlled) {
  return {name, "", role, Source::User, true, false, kOneParameter};
}
constexpr FunctionInfo kFunctions[] = {unary("universe", Role::Universe),
                                       unary("growing"),
                                       unary("integers"),
                                       unary("sets"),
                                       unary("input", Role::Monitored),
                                       {"field", "", Role::Controlled},
                                       unary("unreported")};
constexpr std::uint32_t kFollowed = 6;
constexpr SiteInfo kSites[] = {{}};
constexpr EngineParts::Part kParts[] = {EngineParts::clashes};
constexpr ModelInfo kModel{
    .name = "writer", .sites = kSites, .types = kTypes, .functions = kFunctions, .parts = kParts};

constexpr Axis kEight[] = {{0, 8}};
constexpr Axis kGrowing[] = {{0, 0}};
constexpr Layout kTruths{Encoding::Code8, kFalse.bits, kUndef, 1, kEight};
constexpr Layout kWords{Encoding::Word, 0, kUndef, 1, kGrowing};
constexpr Layout kIntegers{Encoding::MaybeInteger, 0, kUndef, 1, kEight};
constexpr Layout kValues{Encoding::Boxed, 0, kUndef, 1, {}};
constexpr Layout kInputs{Encoding::Boxed, 0, kUnset, 1, {}};
constexpr Layout kField{Encoding::Boxed, 0, kUndef, 0, {}};

class Writer final : public Machine {
 public:
  Writer() : Machine(kModel) {}

  void move(Moves /*moves*/, std::uint64_t /*last_step*/) override { write_some(3); }
  Value call(Entry /*entry*/, Items /*arguments*/) override { return {}; }

  /// Makes the calls that generated code does.
  void write_some(int depth) {
    for (std::int64_t count = below(5); count != 0; --count) {
      depth > 0 && below(3) == 0 ? write_in_scope(depth - 1) : write_one();
      after_each_write();
    }
  }

  /// Makes the calls that hosts and the explorer do.
  void write_between_steps() {
    switch (below(8)) {
      case 0:
        return storage(static_cast<std::uint32_t>(below(kFollowed))).clear();
      case 1:
        return universe.store_bytes(below(7), std::array{truth(), truth()});
      case 2:
        // So far out that they are hashed at first, and made dense once there are many.
        for (std::int64_t key = 4200 + below(50); key < 4800; ++key) {
          growing.store(growing.slot(key), Word::small(key));
        }
        return growing.compact();
      default:
        return sets.store(sets.slot(key()), some_set());
    }
  }

  std::int64_t below(std::uint64_t count) {
    return static_cast<std::int64_t>(generator.below(count));
  }

  Generator generator;
  std::function<void()> after_each_write = [] {};
  Universe<Truth, kEight[0]> universe{*this, kTruths};
  FollowedTable<PlainCell<Word>, kGrowing[0]> growing{*this, kWords};
  FollowedTable<MaybeIntCell, kEight[0]> integers{*this, kIntegers};
  FollowedTable<PlainCell<Value>> sets{*this, kValues};
  Storage input{*this, kInputs};
  FollowedField<PlainCell<Value>> field{*this, kField};
  Table<PlainCell<Value>> unreported{*this, kValues};

 private:
  /// On the fixed axes, or beyond them.
  std::int64_t key() { return below(12); }
  Truth truth() { return Truth::of(std::array{kUndef, kFalse, kTrue, kTrue}.at(below(4))); }
  MaybeInt integer() { return {std::array{MaybeInt::kSpare, INT64_MAX, below(3)}.at(below(3))}; }
  Value some_set() {
    const Value members[] = {box(below(4)), box(below(4))};
    return make_collection(Kind::Set, members);
  }

  template <Undo Mode>
  void write_typed() {
    switch (below(4)) {
      case 0:
        return write<Mode>(updates, universe, universe.slot(key()), kNoSite, truth());
      case 1:
        return write<Mode>(updates, integers, integers.slot(key()), kNoSite,
                           MaybeIntCell::of(integer()));
      default:
        return write<Mode>(updates, growing, growing.slot(key() * key()), kNoSite,
                           PlainCell<Word>{Word::small(below(3))});
    }
  }

  template <class Function>
  void change_in_place(Function& function, Slot slot) {
    if (function.is_blank(slot)) {
      return write<Undo::Isolated>(updates, function, slot, kNoSite, PlainCell<Value>{some_set()});
    }
    Change pending;
    pending.set(below(2) == 0 ? change::include : change::exclude, slot, box(below(4)), kNoSite);
    pending.commit<Undo::Isolated>(updates, function);
  }

  void write_logged() {
    const Mark mark = updates.mark();
    for (std::int64_t count = below(4); count >= 0; --count) {
      const Slot set = sets.slot(key() / 4);
      if (below(2) == 0) {
        updates.assign(universe, universe.slot(key()), truth().get(), kNoSite);
      } else if (sets.is_blank(set)) {
        updates.assign(sets, set, some_set(), kNoSite);
      } else {
        updates.yield(below(2) == 0 ? UpdateKind::Add : UpdateKind::Remove, sets, set,
                      box(below(4)), kNoSite);
      }
    }
    if (!updates.try_apply(mark)) updates.drop(mark);
  }

  void write_one() {
    const Value argument = box(key());
    switch (below(9)) {
      case 0:
        return write_typed<Undo::First>();
      case 1:
        return write_typed<Undo::Isolated>();
      case 2:
        return write_typed<Undo::Journaled>();
      case 3:
        return change_in_place(field, 0);
      case 4:
        return change_in_place(sets, sets.slot(argument));
      case 5:
        return static_cast<void>(remember(input, {&argument, 1}, some_set()));
      case 6:
        return static_cast<void>(read(input.function(), {&argument, 1}));
      default:
        return write_logged();
    }
  }

  void write_in_scope(int depth) {
    if (below(4) == 0) {
      const StepStart start(updates);
      return write_some(depth);
    }
    const Scope scope = updates.open();
    write_some(depth);
    switch (below(4)) {
      case 0:
        return static_cast<void>(updates.keep(scope));
      case 1:
        return updates.discard(scope);
      case 2:
        updates.isolate(scope);
        break;
      default:
        updates.isolate(scope, functions({&universe, &field}));
    }
    after_each_write();
    updates.apply(scope.mark);
  }
};

constexpr ModelFactory kFactory{&kModel, []() -> Machine* { return new Writer; }};

class AnyInput final : public Host {
  std::optional<Value> input(std::uint32_t /*function*/, Items arguments, Site /*site*/) override {
    return arguments[0];
  }
};

Value members_by_definition(const Storage& universe) {
  Builder members;
  for (std::int64_t key = 0; key < 12; ++key) {
    const Value member = box(key);
    if (universe.load(universe.find({&member, 1})).is_true()) members.push(member);
  }
  return members.finish(Kind::Set);
}

void do_something(Engine& engine, Writer& writer, std::string& snapshot) {
  switch (writer.below(8)) {
    case 0:
      snapshot = engine.save();
      break;
    case 1:
      ASSERT_TRUE(engine.restore(snapshot));
      break;
    case 2:
      writer.write_between_steps();
      break;
    case 3:
      ASSERT_EQ(engine.attempt(), Outcome::Done);
      engine.abandon();
      break;
    case 4:
      writer.updates.undo.journal().reserve(static_cast<std::size_t>(writer.below(6)));
      writer.updates.undo.open_journal();
      writer.write_some(1);
      if (writer.below(2) == 0) writer.updates.undo.record_journal();
      engine.abandon();
      break;
    default:
      ASSERT_EQ(engine.step(), Outcome::Done);
  }
}

TEST(Barrier, ReportsEveryChange) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    AnyInput host;
    Engine engine(kFactory);
    engine.set_host(&host);
    auto& writer = static_cast<Writer&>(engine.machine());
    writer.generator = Generator(seed);
    std::deque<FunctionCopy> copies;
    for (std::uint32_t function = 0; function < kFollowed; ++function) {
      copies.emplace_back(writer.storage(function));
    }
    writer.after_each_write = [&] {
      for (const FunctionCopy& copy : copies) {
        ASSERT_TRUE(copy.is_right()) << kFunctions[copy.function().function()].name;
      }
      // In some runs so seldom that it gives up following.
      if (writer.below(seed * 4 + 1) != 0) return;
      ASSERT_TRUE(writer.universe.members() == members_by_definition(writer.universe));
    };
    ASSERT_EQ(engine.start(), Outcome::Done);
    std::string snapshot = engine.save();
    for (int round = 0; round < 60 && !HasFailure(); ++round) {
      do_something(engine, writer, snapshot);
      writer.after_each_write();
    }
    for (const FunctionCopy& copy : copies) EXPECT_GT(copy.changes(), 0);
  }
}

TEST(Barrier, ReportsLocationsThatMoveToTheDensePart) {
  Writer writer;
  const FunctionCopy copy(writer.growing);
  for (std::int64_t key = 6000; key != 5000; --key) {
    writer.growing.store(writer.growing.slot(key), kTrue);
  }
  ASSERT_LT(writer.growing.slot(std::int64_t{6000}), 0);
  writer.growing.compact();
  ASSERT_GE(writer.growing.slot(std::int64_t{6000}), 0);
  EXPECT_TRUE(copy.is_right());
}

TEST(Barrier, StopsADependentThatRunsOutOfMemory) {
  struct Greedy final : Dependent {
    explicit Greedy(Storage& function) : Dependent(function) { follow(); }
    void on_change(Slot, const Value&, const Value&) override { throw std::bad_alloc(); }
  };
  Writer writer;
  const FunctionCopy copy(writer.field);
  const Greedy greedy(writer.field);
  writer.field.store(0, kTrue);
  EXPECT_FALSE(greedy.is_following());
  EXPECT_TRUE(copy.is_right());
}

TEST(Barrier, RefusesADependentOfAFunctionThatDoesNotReport) {
  Writer writer;
  EXPECT_THROW(FunctionCopy{writer.unreported}, std::logic_error);
}

}  // namespace
}  // namespace asmc::rt
