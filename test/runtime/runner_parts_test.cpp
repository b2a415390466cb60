// The engine's containers, and the readers and writers of a run's files.
#include <asmc/declared_types.h>
#include <asmc/format.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <set>

#include "runtime/engine/agent_set.h"
#include "test/runtime/echo_model.h"
#include "tools/runner/command_line/flags.h"
#include "tools/runner/formats/saved_run.h"
#include "tools/runner/formats/trace.h"
#include "tools/runner/formats/value_text.h"
#include "tools/runner/status.h"
#include "tools/runner/system/control_group.h"

namespace asmc::rt {
namespace {

using namespace std::string_view_literals;

template <class Action>
std::string complaint_of(Action action) {
  try {
    action();
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "no complaint";
}

std::string json_of(const Value& value) {
  std::string json;
  append_json(json, value, echo::kModel);
  return json;
}

std::string typed(std::string_view line, echo::Type type) {
  try {
    return json_of(value_from_line(line, type, echo::kModel));
  } catch (const MalformedText& error) {
    return error.what();
  }
}

/// An engine of the echo model that draws its inputs.
struct RandomRun : Host {
  RandomRun() { engine.set_host(this); }
  std::optional<Value> input(std::uint32_t function, Items, Site) override {
    return random_of_type(engine.machine(), echo::kFunctions[function].result);
  }
  Engine engine{echo::kFactory};
};

TEST(AgentSet, AgreesWithASet) {
  Generator generator(1);
  AgentSet agents;
  std::set<std::int64_t> expected;
  for (int round = 0; round < 20'000; ++round) {
    const auto agent = static_cast<std::int64_t>(generator.below(3000));
    if (generator.below(10) < (round < 8000 ? 8U : 0U)) {
      agents.insert_or_assign(Word::small(agent), kTrue);
      expected.insert(agent);
    } else {
      agents.erase(Word::small(agent));
      expected.erase(agent);
    }
    ASSERT_EQ(agents.size(), expected.size());
    ASSERT_EQ(agents.find(Word::small(agent + 1)) != nullptr, expected.contains(agent + 1));
    const auto next = expected.upper_bound(agent);
    const ActiveAgent* after = agents.after(Word::small(agent));
    ASSERT_EQ(after != nullptr ? after->agent.integer() : -1, next != expected.end() ? *next : -1);
    if (round % 1000 != 0) continue;
    std::size_t position = 0;
    for (const std::int64_t each : expected) ASSERT_EQ(agents[position++].agent.integer(), each);
  }
}

TEST(ControlGroups, LimitMemoryFromAnyLevel) {
  namespace fs = std::filesystem;
  const fs::path root = testing::TempDir() + "asmc_groups_" + std::to_string(::getpid());
  const auto write = [&](const char* file, const char* text) {
    fs::create_directories((root / file).parent_path());
    write_to_file(root / file, text);
  };
  const auto limit_for = [&](const char* membership) {
    write("membership", membership);
    return control_group_memory(root / "membership", root);
  };
  write("memory.max", "9000\n");
  write("user.slice/memory.max", "500\n");
  write("user.slice/a:b.scope/memory.max", "max\n");
  write("memory/slurm/job_7/memory.limit_in_bytes", "300\n");
  EXPECT_EQ(limit_for("0::/user.slice/a:b.scope\n"), 500U);
  EXPECT_EQ(limit_for("0::/docker/unseen\n"), 9000U);
  EXPECT_EQ(limit_for("5:cpu:/user.slice\n4:hugetlb,memory:/slurm/job_7/step_0\n0::/\n"), 300U);
  EXPECT_EQ(limit_for(""), 9000U);
  fs::remove_all(root);
  EXPECT_EQ(control_group_memory(root / "membership", root), UINT64_MAX);
}

TEST(Flags, ReadNumbersAndSizes) {
  EXPECT_EQ(Flags::parse_number("1_000"), 1000U);
  EXPECT_EQ(Flags::parse_number("5e6"), 5'000'000U);
  EXPECT_EQ(Flags::parse_number("2.5E+3"), 2500U);
  EXPECT_EQ(Flags::parse_size("2K"), 2048U);
  for (const char* wrong : {"", "-1", "1.5", "1,5", "18446744073709551616", "1e30", "ten"}) {
    EXPECT_THROW(Flags::parse_number(wrong), UsageError) << wrong;
  }
}

TEST(TypedValues, FollowTheDeclaredType) {
  EXPECT_EQ(typed(" TRUE  # on", echo::Boolean), "true");
  EXPECT_EQ(typed("+3n", echo::Natural), "3");
  EXPECT_EQ(typed("3", echo::Real), "3.0");
  EXPECT_EQ(typed("3.0", echo::Number), "3");
  EXPECT_EQ(typed("-9223372036854775808", echo::Integer), "-9223372036854775808");
  EXPECT_EQ(typed("two words", echo::String), R"("two words")");
  EXPECT_EQ(typed("'\u00E9'", echo::Char), "\"\u00E9\"");
  EXPECT_EQ(typed("(1, -2.5)", echo::ComplexNumber), R"({"#complex":[1.0,-2.5]})");
  EXPECT_EQ(typed("Color!2", echo::Color), R"({"#fresh":"Color!2"})");
  EXPECT_EQ(typed("r_echo", echo::Rule), R"({"#rule":"r_echo"})");
  EXPECT_EQ(typed(R"([(1, "a"), undef])", echo::Row), R"([{"#tup":[1,"a"]},null])");
  EXPECT_EQ(typed("{GREEN,RED,RED}", echo::Colors), R"({"#set":["RED","GREEN"]})");
  EXPECT_EQ(typed("<2,1,2>", echo::Tally), R"({"#bag":[1,2,2]})");
  EXPECT_EQ(typed(R"({1->"a"})", echo::Table), R"({"#map":[[1,"a"]]})");
  EXPECT_EQ(typed("{->}", echo::Table), R"({"#map":[]})");
}

TEST(TypedValues, MayBeAsOtherProgramsWriteThem) {
  EXPECT_EQ(typed("1e+3", echo::Integer), "1000");
  EXPECT_EQ(typed("-1.25E2", echo::Integer), "-125");
  EXPECT_EQ(typed("1200e-2", echo::Natural), "12");
  EXPECT_EQ(typed("9.007199254740993e15", echo::Integer), "9007199254740993");
  EXPECT_EQ(typed("1e-1", echo::Integer), "expected Integer, but found 1e-1");
  EXPECT_EQ(typed("1e19", echo::Integer), "expected Integer, but found 1e19");
  EXPECT_EQ(typed("inf", echo::Real), R"({"#real":"Infinity"})");
  EXPECT_EQ(typed("{color!2}", echo::Colors), R"({"#set":[{"#fresh":"Color!2"}]})");
  EXPECT_EQ(typed(R"("Color!2")", echo::Color), R"({"#fresh":"Color!2"})");
  EXPECT_EQ(typed(R"([1, "a"])", echo::Pair), R"({"#tup":[1,"a"]})");
  EXPECT_EQ(typed(R"([[1, "a"]])", echo::Table), R"({"#map":[[1,"a"]]})");
}

TEST(TypedValues, AreRefusedInPlainWords) {
  EXPECT_EQ(typed("-1", echo::Natural), "expected Natural, but found -1");
  EXPECT_EQ(typed("1.5", echo::Integer), "expected Integer, but found 1.5");
  EXPECT_EQ(typed("1,5", echo::Real), "expected the line to end after one value, but found ','");
  EXPECT_EQ(typed("GREN", echo::Color),
            R"(expected Color, but found "GREN"; did you mean 'GREEN'?)");
  EXPECT_EQ(typed("(1)", echo::Pair),
            "expected Prod(Integer, String), but found a tuple of 1 value");
  EXPECT_EQ(typed("{RED", echo::Colors), "expected '}', but found nothing more");
  EXPECT_EQ(typed("\u201Ca\u201D", echo::String),
            "expected a value, but found the typographic quote '\u201C'");
}

TEST(Traces, GiveBackEveryValueThatIsWritten) {
  RandomRun run;
  for (int round = 0; round < 2000; ++round) {
    const auto type = static_cast<std::uint32_t>(round % std::size(echo::kTypes));
    const Value value = random_of_type(run.engine.machine(), type);
    const std::string json = json_of(value);
    Scanner scanner(json);
    ASSERT_TRUE(has_type(run.engine.machine(), type, value)) << json;
    ASSERT_TRUE(value_from_json(read_json(scanner), type, echo::kModel) == value) << json;
  }
}

TEST(Traces, NameTheLineOfAMistake) {
  const auto complaint = [](std::string_view second_line) {
    const InputFile file("t", "{\"step\":1}\n" + std::string(second_line));
    return complaint_of([&] { Trace({file, nullptr}, echo::kModel, nullptr).from(9); });
  };
  EXPECT_EQ(complaint(R"({"step":2,"later":[{}],"updates":[{"f":"gone"}]})"), "no complaint");
  EXPECT_EQ(complaint(R"({"step":2.0,"inputs":[{"f":"level","args":[0.0],"value":NaN}]})"),
            "no complaint");
  EXPECT_EQ(complaint(R"({"step":1})"), "t:2: step 1 is also on line 1");
  EXPECT_EQ(complaint(R"({"step":2,"inputs":[)"),
            "t:2: expected a JSON value, but found nothing more");
  EXPECT_EQ(complaint(R"({"inputs":[{"f":"flag","args":[0],"value":1}]})"),
            "t:2: the input flag: expected Boolean, but found 1");
  EXPECT_EQ(complaint(R"({"inputs":[{"f":"flag","value":true}]})"),
            "t:2: the input flag: expected 1 argument, but found 0");
}

TEST(SavedRuns, GoOnAsTheOriginalDoes) {
  RandomRun original;
  RandomRun copy;
  ASSERT_EQ(original.engine.start(), Outcome::Done);
  ASSERT_EQ(original.engine.run(3), Outcome::Done);
  ASSERT_TRUE(copy.engine.restore(original.engine.save()));
  ASSERT_EQ(original.engine.run(4), Outcome::Done);
  ASSERT_EQ(copy.engine.run(4), Outcome::Done);
  EXPECT_EQ(copy.engine.save(), original.engine.save());
}

TEST(SavedRuns, AreRefusedAfterAnyDamage) {
  const std::string good = encode_saved_run({5, Policy::AllFirst, 2, "snapshot"}, echo::kModel);
  EXPECT_EQ(decode_saved_run(good, "s", echo::kModel).snapshot, "snapshot");
  for (std::size_t index = 0; index < good.size(); ++index) {
    std::string changed = good;
    changed[index] ^= 4;
    EXPECT_THROW(decode_saved_run(changed, "s", echo::kModel), UsageError);
    EXPECT_THROW(decode_saved_run(good.substr(0, index), "s", echo::kModel), UsageError);
  }
  ModelInfo edited = echo::kModel;
  ++edited.fingerprint;
  EXPECT_EQ(complaint_of([&] { decode_saved_run(good, "s", edited); }),
            "s was saved by another version of this model, or under another --init");
}

}  // namespace
}  // namespace asmc::rt
