#include <asmc/codec.h>
#include <asmc/collections.h>
#include <asmc/format.h>
#include <asmc/integers.h>
#include <asmc/scalars.h>
#include <asmc/value_row.h>
#include <asmc/value_stack.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

namespace asmc::rt {
namespace {

using Values = std::vector<Value>;

Value integer(std::int64_t number) { return Value::integer(number); }
Value collect(Kind kind, const Values& all) {
  return make_collection(kind, {all.data(), all.size()});
}
Values listed(const Value& value) { return {flat_items(value).begin(), flat_items(value).end()}; }

std::string encoded(const Value& value) {
  Encoder encoder;
  encoder.write_value(value);
  return encoder.bytes();
}

Value round_trip(const Value& value) { return Decoder(encoded(value)).read_value(); }

std::string printed(const Value& value, Dialect dialect, Quoting quoting = Quoting::Bare) {
  static constexpr const char* kNamed[] = {"red"};
  static constexpr FamilyInfo kFamilies[] = {{"Colour", kNamed}};
  static constexpr CodeInfo kCodes[] = {{"Main", CodeKind::Rule}};
  return format(value, {.dialect = dialect, .families = kFamilies, .codes = kCodes}, quoting);
}

class Property : public testing::Test {
 protected:
  std::size_t below(std::size_t limit) { return random_() % limit; }
  Value small(std::size_t limit) { return integer(static_cast<std::int64_t>(below(limit)) - 2); }

  /// From so few that equal ones are common.
  Value any(int depth = 2) {
    const double number = static_cast<double>(below(4)) / 2;
    switch (below(depth > 0 ? 14 : 11)) {
      case 0:
        return below(3) == 0 ? kUndef : Word::boolean(below(2) == 0);
      case 1:
        return Word::real(below(8) == 0 ? std::nan("") : number - 1);
      case 2:
        return Word::element(below(2), below(2));
      case 3:
        return below(2) == 0 ? Word::code(0) : Word::character(U'é');
      case 4:
        return make_string(std::string(below(3) * 5, 'a') + (below(2) == 0 ? "" : "é"));
      case 5:
        return integer(below(2) == 0 ? std::numeric_limits<std::int64_t>::min() : 1LL << 60);
      case 6:
        return below(2) == 0 ? make_complex({number, -number}) : make_range({0, number, 1});
      case 11:
      case 12:
      case 13: {
        constexpr Kind kKinds[] = {Kind::List, Kind::Tuple, Kind::Set, Kind::Bag};
        Builder builder;
        for (std::size_t left = below(3); left > 0; --left) builder.push(any(depth - 1));
        return builder.finish(kKinds[below(4)]);
      }
      default:
        return small(5);
    }
  }

 private:
  std::mt19937_64 random_{1};
};

TEST_F(Property, OrderEqualityHashAndEncodingAgree) {
  Values all(400);
  for (Value& value : all) value = any();
  std::sort(all.begin(), all.end(), Ascending());
  for (std::size_t first = 0; first < all.size(); ++first) {
    ASSERT_TRUE(round_trip(all[first]) == all[first]);
    for (std::size_t second = first; second < all.size(); ++second) {
      const int order = compare(all[first], all[second]);
      ASSERT_LE(order, 0);
      ASSERT_EQ(compare(all[second], all[first]), -order);
      ASSERT_EQ(all[first] == all[second], order == 0);
      ASSERT_EQ(hash(all[first]) == hash(all[second]), order == 0);
      ASSERT_EQ(encoded(all[first]) == encoded(all[second]), order == 0);
    }
  }
}

TEST_F(Property, ListsBehaveAsVectorsHoweverTheyAreShared) {
  struct Version {
    Value list = collect(Kind::List, {});
    Values expected;
  };
  std::vector<Version> versions(4);
  for (int round = 0; round < 40'000; ++round) {
    Version& target = versions[below(versions.size())];
    if (below(12) == 0) target = versions[below(versions.size())];
    const Value other = versions[below(versions.size())].list;
    const Version before = below(2) == 0 ? target : Version();
    Value item = round % 8000 < 4000 ? small(50) : any(1);
    auto& [list, expected] = target;
    const std::size_t size = expected.size();
    const auto at = static_cast<std::ptrdiff_t>(below(size + 1));
    const std::size_t operation = size > 80 ? 0 : below(12);
    if (operation == 0) {
      const auto end = std::max<std::ptrdiff_t>(at, std::ssize(expected) - round % 2);
      list = list_slice(std::move(list), at, end);
      expected = Values(expected.begin() + at, expected.begin() + end);
    } else if (operation == 1) {
      list = list_concatenate(std::move(list), other);
      expected.insert(expected.end(), flat_items(other).begin(), flat_items(other).end());
    } else if (operation == 2 && at < std::ssize(expected)) {
      list = list_replace(std::move(list), at, expected[at] = item);
    } else if (operation < 6 && at < std::ssize(expected)) {
      const std::ptrdiff_t index = operation == 3   ? 0
                                   : operation == 4 ? at
                                                    : std::ssize(expected) - 1;
      list = list_erase(std::move(list), index);
      expected.erase(expected.begin() + index);
    } else {
      const std::ptrdiff_t index = operation < 9 ? std::ssize(expected) : operation < 11 ? 0 : at;
      expected.insert(expected.begin() + index, item);
      list = list_insert(std::move(list), index, std::move(item));
    }
    ASSERT_TRUE(listed(before.list) == before.expected);
    for (const Version& version : versions) ASSERT_TRUE(listed(version.list) == version.expected);
  }
}

TEST_F(Property, SetsAndBagsBehaveAsCounts) {
  for (int round = 0; round < 600; ++round) {
    const Kind kind = round % 2 == 0 ? Kind::Set : Kind::Bag;
    const auto draw = [&] { return round % 3 == 0 ? any(1) : small(60); };
    std::map<Value, std::int64_t, Ascending> counts[2];
    Value operands[] = {collect(kind, {}), collect(kind, {})};
    for (int side = 0; side < 2; ++side) {
      for (std::size_t left = below(below(2) == 0 ? 4 : 90); left > 0; --left) {
        const Value item = draw();
        const Value held = below(2) == 0 ? operands[side] : Value();
        std::int64_t& tally = counts[side][item];
        const bool add = below(4) > 0;
        operands[side] = add ? with_item(std::move(operands[side]), item)
                             : without_item(std::move(operands[side]), item);
        tally = std::clamp<std::int64_t>(tally + (add ? 1 : -1), 0, kind == Kind::Set ? 1 : 99);
        counts[1 - side].try_emplace(item, 0);
      }
    }
    const auto expected = [&](auto combine) {
      Values all;
      for (const auto& [item, tally] : counts[0]) {
        all.insert(all.begin(), combine(tally, counts[1][item]), item);
      }
      return collect(kind, all);
    };
    const auto& [left, right] = operands;
    ASSERT_TRUE(set_union(left, right) == expected([](int a, int b) { return std::max(a, b); }));
    ASSERT_TRUE(set_intersection(left, right) ==
                expected([](int a, int b) { return std::min(a, b); }));
    ASSERT_TRUE(set_difference(left, right) ==
                expected([](int a, int b) { return std::max(a - b, 0); }));
    ASSERT_TRUE(kind == Kind::Set || bag_sum(left, right) == expected(std::plus()));
    ASSERT_EQ(is_subset(left, right),
              items(expected([](int a, int b) { return a > 0 && b == 0; })).empty());
    for (const auto& [item, tally] : counts[0]) {
      ASSERT_EQ(count(left, item), tally);
      ASSERT_EQ(contains(left, item), tally > 0);
      ASSERT_EQ(contains(convert_collection(Kind::List, left), item), tally > 0);
    }
  }
}

TEST_F(Property, MapsKeepTheLastValueOfEachKey) {
  std::map<Value, Value, Ascending> expected;
  Value map = collect(Kind::Map, {});
  for (int round = 0; round < 2000; ++round) {
    const Value key = any(1);
    Values pairs = listed(map);
    if (below(3) == 0) {
      expected.erase(key);
      map = map_erase(std::move(map), key);
    } else {
      pairs.push_back(collect(Kind::List, {key, expected[key] = integer(round)}));
      map = map_assign(std::move(map), key, integer(round));
      ASSERT_TRUE(map == collect(Kind::Map, pairs));
    }
    ASSERT_EQ(items(map).size(), expected.size());
    ASSERT_TRUE(map_at(map, key) == (expected.contains(key) ? expected[key] : Value()));
  }
}

TEST_F(Property, DamagedBytesAreRefusedOrGiveSoundValues) {
  int refused = 0;
  for (int round = 0; round < 3000; ++round) {
    std::string bytes = encoded(collect(Kind::List, {any(), any(), any()}));
    EXPECT_THROW(Decoder(bytes.substr(0, below(bytes.size()))).read_value(), DecodeError);
    bytes[below(bytes.size())] = static_cast<char>(below(2) == 0 ? below(20) : below(256));
    try {
      const Value value = Decoder(bytes).read_value();
      ASSERT_TRUE(round_trip(value) == value);
      ASSERT_EQ(printed(round_trip(value), Dialect::CoreAsm), printed(value, Dialect::CoreAsm));
    } catch (const DecodeError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 0);
}

TEST(Lists, AQueueWhoseOldStateIsHeldIsRarelyCopied) {
  Value queue = collect(Kind::List, Values(1000, make_string("item")));
  int copies = 0;
  for (int round = 0; round < 100'000; ++round) {
    const Value old = queue;
    queue = list_slice(list_append(old, collect(Kind::List, {integer(round)})), 1, 1001);
    copies += flat_items(queue).begin() == flat_items(old).begin() + 1 ? 0 : 1;
  }
  EXPECT_LE(copies, 101);
  // The storage is left behind regularly, so what was dequeued does not pile up.
  EXPECT_GE(copies, 50);
}

TEST(Lists, AListAppendedToItselfIsFreed) {
  const Value witness = make_string("witness");
  {
    Value list = collect(Kind::List, Values(20, witness));
    for (int round = 0; round < 5; ++round) {
      const Value old = list_append(list, witness);
      list = list_append(old, collect(Kind::Tuple, {old}));
    }
  }
  EXPECT_EQ(witness.object()->references, 1U);
}

TEST(Nesting, AMillionLevelsNeedNoStack) {
  constexpr std::size_t kDepth = 1'000'000;
  Value deep = integer(0);
  for (std::size_t level = 0; level < kDepth; ++level) {
    const Value parts[] = {std::move(deep), integer(1)};
    deep = make_collection(Kind::List, parts);
  }
  const Value copy = round_trip(deep);
  EXPECT_TRUE(copy == deep);
  EXPECT_EQ(hash(copy), hash(deep));
  EXPECT_EQ(printed(deep, Dialect::AsmetaL).size(), kDepth * 4 + 1);
}

TEST(Strings, AreMeasuredCutAndOrderedInUtf16Units) {
  const Value text = make_string("é😀z");
  EXPECT_EQ(string_length(text), 4);
  EXPECT_EQ(string_view_of(substring(text, 1, 4)), "😀z");
  EXPECT_TRUE(string_concatenate(substring(text, 0, 2), substring(text, 2, 4)) == text);
  EXPECT_TRUE(items(string_units(text))[0] == make_string("é"));
  EXPECT_LT(compare(make_string("😀"), make_string("\uFFFD")), 0);
}

TEST(Ranges, HoldExactlyTheirItems) {
  EXPECT_EQ(range_size({1, 10, 3}), 4);
  EXPECT_EQ(range_size({0, 0.3, 0.1}), 3);
  EXPECT_TRUE(range_contains({0, 1, 0.5}, 0.5));
  EXPECT_FALSE(range_contains({1, 10, 3}, 5));
}

TEST(Format, DoublesAreAsJavaWritesThem) {
  const std::pair<double, const char*> cases[] = {{0, "0.0"},
                                                  {-2.5, "-2.5"},
                                                  {0.001, "0.001"},
                                                  {1e-4, "1.0E-4"},
                                                  {1e7, "1.0E7"},
                                                  {1e6, "1000000.0"},
                                                  {12345678.5, "1.23456785E7"}};
  for (const auto& [number, text] : cases) EXPECT_EQ(format_double(number), text);
}

TEST(Format, FollowsTheDialect) {
  const Value pair = collect(Kind::List, {integer(1), collect(Kind::List, {kTrue, kUndef})});
  const Value all = collect(
      Kind::List, {collect(Kind::Map, {pair}), collect(Kind::Map, {}), make_string("a\"b"),
                   collect(Kind::Bag, {integer(7), integer(7)}), Word::element(0, 0),
                   Word::element(0, 2), Word::code(0), Word::real(1e18), make_range({1, 10, 3})});
  EXPECT_EQ(printed(all, Dialect::CoreAsm),
            "[{1->[true, undef]}, { -> }, a\"b, <<7, 7>>, red, Element2, @Main, "
            "1000000000000000000, 1.0..10.0:3.0]");
  EXPECT_EQ(printed(all, Dialect::AsmetaL, Quoting::Quoted),
            R"([{1->[true,undef]},{->},"a\"b",<7,7>,red,Colour!2,Main,1.0E18,1.0..10.0:3.0])");
}

TEST(ValueStack, AgreesWithAVectorAndCountsItsReferences) {
  std::mt19937 random(7);
  const Value object = collect(Kind::List, {integer(1)});
  const auto any = [&] { return random() % 4 == 0 ? object : integer(random() % 9); };
  ValueStack stack;
  Values expected;
  for (int round = 0; round < 2000; ++round) {
    const auto action = random() % 10;
    if (action == 0) {
      expected = {any(), any()};
      stack.assign({expected.data(), expected.size()});
    } else if (action < 4 && !expected.empty()) {
      ASSERT_EQ(stack.pop(), expected.back());
      expected.pop_back();
    } else {
      stack.push(expected.emplace_back(any()));
    }
    ValueStack twin;
    twin.copy(stack);
    ASSERT_TRUE(std::ranges::equal(items(twin.as_list()), expected));
    ASSERT_EQ(object.object()->references, 1 + 3 * std::ranges::count(expected, object));
  }
}

TEST(ValueRow, HoldsWhatWasAssignedLastAndCountsItsReferences) {
  std::mt19937 random(11);
  const Value object = collect(Kind::List, {integer(1)});
  ValueRow row;
  for (int round = 0; round < 2000; ++round) {
    Values expected(random() % 7);
    for (Value& value : expected) value = random() % 6 == 0 ? object : integer(random() % 9);
    if (expected.size() == 2) {
      row.assign(expected[0], expected[1]);
    } else if (expected.size() == 5) {
      row.assign(expected[0], expected[1], expected[2], expected[3], expected[4]);
    } else {
      row.assign(Items(expected.data(), expected.size()));
    }
    ASSERT_TRUE(std::ranges::equal(items(row.as_list()), expected));
    for (std::size_t index = 0; index < 8; ++index) {
      ASSERT_EQ(row[index], index < expected.size() ? expected[index] : Value());
    }
    ASSERT_EQ(object.object()->references, 1 + 2 * std::ranges::count(expected, object));
  }
}

// The reciprocal is least exact just below a multiple of the divisor, at the top of the range.
template <std::int64_t... Divisors>
void expect_exact_remainders() {
  constexpr std::int64_t kGreatest = (std::int64_t{1} << 31) - 1;
  const auto check = []<std::int64_t Divisor>() {
    const std::int64_t multiple = kGreatest / Divisor * Divisor;
    for (const volatile std::int64_t dividend :
         {std::int64_t{0}, Divisor - 1, Divisor, multiple - 1, multiple, kGreatest}) {
      EXPECT_EQ(narrow_remainder(dividend, Divisor), dividend % Divisor) << Divisor;
    }
  };
  (check.template operator()<Divisors>(), ...);
}

TEST(Integers, NarrowRemaindersAreExact) {
  expect_exact_remainders<1, 2, 3, 7, 1009, 65535, 65537, 1000003, (1 << 30) + 1, 2147483647>();
}

}  // namespace
}  // namespace asmc::rt
