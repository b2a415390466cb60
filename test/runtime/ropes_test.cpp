// Strings that are long enough to be ropes, against strings of UTF-16 units.
#include <asmc/format.h>
#include <asmc/scalars.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <iterator>
#include <random>
#include <string>
#include <vector>

#include "runtime/values/rope.h"

namespace asmc::rt {
namespace {

/// The only surrogates are the two halves of one emoji.
std::string utf8_of(std::u16string_view units) {
  std::string text;
  for (std::size_t index = 0; index < units.size(); ++index) {
    if (units.substr(index).starts_with(u"😀")) {
      text += "😀";
      ++index;
    } else if (units[index] < 0x80) {
      text += static_cast<char>(units[index]);
    } else {
      text += units[index] == u'é' ? "é" : units[index] == 0xD83D ? "\xED\xA0\xBD" : "\xED\xB8\x80";
    }
  }
  return text;
}

struct Text {
  std::u16string units;
  Value string = make_string(utf8_of(units));

  Text part(std::size_t begin, std::size_t end) const {
    return {units.substr(begin, end - begin),
            substring(string, static_cast<std::int64_t>(begin), static_cast<std::int64_t>(end))};
  }
  Text operator+(const Text& other) const {
    return {units + other.units, string_concatenate(string, other.string)};
  }
  void check() const {
    const Value flat = make_string(utf8_of(units));
    ASSERT_EQ(string_length(string), std::ssize(units));
    ASSERT_TRUE(string == flat);
    ASSERT_EQ(hash(string), hash(flat));
    ASSERT_EQ(string_view_of(string), utf8_of(units));
  }
};

TEST(Ropes, AreCutAndJoinedAsFlatStringsAre) {
  std::mt19937 random(5);
  for (int trial = 0; trial < 8; ++trial) {
    const auto draw = [&](std::size_t size) {
      constexpr const char16_t* kLetters[] = {u"a", u"b", u"é", u"😀"};
      std::u16string units;
      while (units.size() < size) units += kLetters[random() % (trial % 2 == 0 ? 2 : 4)];
      return Text{units};
    };
    const std::size_t size = trial < 4 ? 300 : 6000;
    Text text = draw(size);
    for (int round = 0; round < 1500 && !HasFailure(); ++round) {
      const Text old = text;
      const std::size_t end = old.units.size();
      const std::size_t cut = random() % 3 == 0 ? random() % (end + 1) : random() % 2 * end;
      const std::size_t reach = random() % (random() % 30 == 0 ? size : 3);
      text = end < size ? old.part(0, cut) + draw(reach) + old.part(cut, end)
                        : old.part(0, cut - std::min(cut, reach)) +
                              old.part(std::min(cut + random() % 2, end), end);
      ASSERT_EQ(text.string == old.string, text.units == old.units);
      if (trial % 2 == 0) {
        ASSERT_EQ(compare(text.string, old.string) < 0, text.units < old.units);
      }
      ASSERT_LT(height_of(string_of(text.string)), 12);
      if (round % 25 != 0) continue;
      text.check();
      old.check();
    }
  }
}

TEST(Ropes, StayBalancedWhileTheyGrowAtTheirEnds) {
  const Value letter = make_string("x");
  for (const int front_every : {1, 2, 1000, 1'000'000}) {
    Value string = letter;
    for (int round = 1; round < 100'000; ++round) {
      string = round % front_every == 0 ? string_concatenate(letter, string)
                                        : string_concatenate(string, letter);
    }
    EXPECT_LT(height_of(string_of(string)), 15);
    EXPECT_EQ(string_view_of(string), std::string(100'000, 'x'));
  }
}

TEST(Ropes, AStringThatGrowsInPlaceEqualsOneMadeAtOnce) {
  for (const std::string piece : {"a", "bcd", "éfghijklm"}) {
    std::string text;
    Value string = make_string(text);
    while (text.size() < 300) {
      const Value held = text.size() % 5 == 0 ? string : Value();
      string = string_concatenate(std::move(string), make_string(piece));
      ASSERT_TRUE(held.is_undef() || held == make_string(text));
      text += piece;
      ASSERT_TRUE(string == make_string(text));
      ASSERT_EQ(hash(string), hash(make_string(text)));
      ASSERT_EQ(string_length(string), string_length(make_string(text)));
    }
  }
}

TEST(Ropes, AreComparedWithoutReadingWhatTheyShare) {
  Value huge = make_string("ab");
  for (int round = 0; round < 38; ++round) huge = string_concatenate(huge, huge);
  const auto with_middle = [&](const char* letter) {
    const std::int64_t size = string_length(huge);
    return string_concatenate(string_concatenate(substring(huge, 0, size / 3), make_string(letter)),
                              substring(huge, size / 3 + 1, size));
  };
  EXPECT_LT(compare(with_middle("x"), with_middle("y")), 0);
  EXPECT_TRUE(with_middle("x") == with_middle("x"));
  huge = string_concatenate(huge, huge);
  EXPECT_THROW(string_concatenate(huge, huge), std::bad_alloc);
}

}  // namespace
}  // namespace asmc::rt
