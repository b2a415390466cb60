// The quick ways with short strings, against the standard library's.
#include "runtime/values/short_strings.h"

#include <asmc/collections.h>
#include <asmc/format.h>
#include <asmc/scalars.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>
#include <string>
#include <vector>

namespace asmc::rt {
namespace {

class ShortStrings : public testing::Test {
 protected:
  std::string text(std::string_view letters, std::size_t longest) {
    std::string made(random_() % (longest + 1), ' ');
    for (char& letter : made) letter = letters[random_() % letters.size()];
    return made;
  }

  static std::vector<std::string> texts_of(const Value& collection) {
    std::vector<std::string> texts;
    for (const Value& item : items(collection)) texts.emplace_back(string_view_of(item));
    return texts;
  }

  static constexpr int kRounds = 500;

 private:
  std::mt19937 random_{1};
};

// Equality compares whole chunks, so it also shows that the padding is right.
TEST_F(ShortStrings, AreJoinedAtEveryLength) {
  for (int round = 0; round < kRounds; ++round) {
    const std::string first = text("ab", 30);
    const std::string second = round % 9 == 0 ? "é" : text("cd", round % 2 == 0 ? 5 : 300);
    const Value joined = join_strings(make_string(first), make_string(second), make_string(first));
    ASSERT_EQ(joined, make_string(first + second + first));
    ASSERT_EQ(string_length(joined), string_length(make_string(first + second + first)));
  }
}

TEST_F(ShortStrings, ChangeTheCaseOfLettersAlone) {
  std::string all(128, ' ');
  for (std::size_t code = 0; code < all.size(); ++code) all[code] = static_cast<char>(code);
  std::string lower = all;
  std::string upper = all;
  std::copy_n(all.begin() + 'a', 26, lower.begin() + 'A');
  std::copy_n(all.begin() + 'A', 26, upper.begin() + 'a');
  EXPECT_EQ(with_case_changed(make_string(all), 'A'), make_string(lower));
  EXPECT_EQ(with_case_changed(make_string(all), 'a'), make_string(upper));
}

TEST_F(ShortStrings, AreSplitWithoutTheEmptyPartsAtTheEnd) {
  for (int round = 0; round < kRounds; ++round) {
    const std::string whole = "," + text(round % 2 == 0 ? "a,-" : "abcdefghijklmnopqrstuv,", 255);
    std::vector<std::string> parts(1);
    for (const char letter : whole) letter == ',' ? parts.emplace_back() : parts.back() += letter;
    while (!parts.empty() && parts.back().empty()) parts.pop_back();
    const Value list = try_to_split(make_string(whole), ',');
    ASSERT_EQ(texts_of(list), parts);
    for (std::size_t index = 0; index < parts.size(); ++index)
      ASSERT_EQ(items(list)[index], make_string(parts[index]));
  }
}

TEST_F(ShortStrings, AreSortedAndCounted) {
  for (int round = 0; round < kRounds; ++round) {
    std::multiset<std::string> texts;
    Builder builder;
    for (int count = round % 19; count >= 0; --count) {
      const std::string start = round % 3 == 0 ? "one start" : "";
      builder.push(make_string(*texts.insert(start + text({"ab\0", 3}, round % 2 == 0 ? 3 : 12))));
    }
    const Value list = builder.finish(Kind::List);
    const std::set<std::string> distinct(texts.begin(), texts.end());
    ASSERT_TRUE(std::ranges::equal(texts_of(convert_collection(Kind::Bag, list)), texts));
    ASSERT_TRUE(std::ranges::equal(texts_of(convert_collection(Kind::Set, list)), distinct));
    for (const std::string& each : distinct)
      ASSERT_EQ(static_cast<std::size_t>(count(list, make_string(each))), texts.count(each));
  }
}

}  // namespace
}  // namespace asmc::rt
