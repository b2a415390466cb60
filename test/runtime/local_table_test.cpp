// The tables of local functions, against a map.
#include <asmc/format.h>
#include <asmc/local_table.h>
#include <asmc/scalars.h>
#include <gtest/gtest.h>

#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

namespace asmc::rt {
namespace {

using Expected = std::map<Value, Value, Ascending>;

void expect_holds(const Value& table, const Expected& expected) {
  for (const auto& [key, value] : expected) ASSERT_EQ(local_at(key, table), value);
  EXPECT_TRUE(local_at(Word::small(-123'456), table).is_undef());
}

TEST(LocalTable, HoldsWhatWasPutLastAndLeavesItsCopiesAlone) {
  std::mt19937 random(1);
  const auto below = [&](unsigned limit) { return static_cast<std::int64_t>(random() % limit); };
  const auto text = [&] { return make_string(std::to_string(below(40))); };
  const std::function<Value(std::int64_t)> orders[] = {
      [](std::int64_t round) { return Word::small(round); },
      [](std::int64_t round) { return Word::small(-round); },
      [](std::int64_t round) { return Word::small(round % 2 == 0 ? round : -round); },
      [](std::int64_t round) { return Value::integer(std::int64_t{1} << (round % 62)); },
      [](std::int64_t round) { return Value::integer(Word::kSmallLimit - 5 + round % 9); },
      [&](std::int64_t) { return Word::small(below(900)); },
      [&](std::int64_t) { return Word::element(below(2), below(99)); },
      [&](std::int64_t) { return below(3) == 0 ? text() : Word::small(below(200)); }};
  for (const auto& key_of : orders) {
    Value table;
    Expected expected;
    std::pair<Value, Expected> copy;
    for (std::int64_t round = 0; round < 600; ++round) {
      const Value key = key_of(round);
      const Value value = below(9) == 0 ? text() : below(9) == 0 ? Value() : Word::small(round);
      table = local_put(value, key, spent(table));
      expected[key] = value;
      if (round == 200) copy = {table, expected};
    }
    expect_holds(table, expected);
    expect_holds(copy.first, copy.second);
    EXPECT_LT(items(table).size(), 20 * expected.size() + 300);
  }
}

TEST(LocalTable, KeepsItsRowsApart) {
  std::mt19937 random(1);
  const auto key = [&]() -> Value {
    const auto number = static_cast<std::int64_t>(random() % 30);
    return number < 2 ? make_string(std::to_string(number)) : Word::small(number * number - 99);
  };
  Value table;
  std::map<Value, Expected, Ascending> rows;
  std::vector<std::pair<Value, decltype(rows)>> versions;
  for (std::int64_t round = 1; round <= 900; ++round) {
    const Value row = key();
    const Value column = key();
    ASSERT_EQ(local_at(row, column, table), rows[row][column]);
    table = local_put(rows[row][column] = key(), row, column, spent(table));
    if (round % 300 == 0) versions.emplace_back(table, rows);
  }
  for (const auto& [version, expected] : versions) {
    for (const auto& [row, columns] : expected) expect_holds(local_at(row, version), columns);
  }
}

}  // namespace
}  // namespace asmc::rt
