#include <gtest/gtest.h>

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "support/caret.h"
#include "support/decoding.h"
#include "support/enumerations.h"
#include "support/large_stack.h"
#include "support/misspelling.h"
#include "support/quoting.h"
#include "support/utf8.h"

namespace asmc {
namespace {

using namespace std::literals;

TEST(Decoding, GivesOneTextHoweverItWasSaved) {
  const std::string clean = "a é\n“b”\n";
  EXPECT_EQ(decode_text(clean), clean);
  EXPECT_EQ(decode_text("\xEF\xBB\xBF" + clean), clean);
  EXPECT_EQ(decode_text("a é\r\n“b”\r\n\x1A"), clean);
  EXPECT_EQ(decode_text("a é\r“b”\r\r\n"), clean);
  EXPECT_EQ(decode_text("a \xE9\n\x93"
                        "b\x94\n"),
            clean);

  const std::string little =
      "a\0 \0\xE9\0\r\0\n\0\x1C\x20"
      "b\0\x1D\x20\n\0"s;
  std::string big = little;
  for (size_t i = 0; i < big.size(); i += 2) std::swap(big[i], big[i + 1]);
  EXPECT_EQ(decode_text(little), clean);
  EXPECT_EQ(decode_text(big), clean);
  EXPECT_EQ(decode_text("\xFF\xFE" + little), clean);
  EXPECT_EQ(decode_text("\xFE\xFF" + big), clean);
}

TEST(Decoding, NeverGivesMalformedUtf8) {
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE\x3D\xD8 \0\n"sv), "\U0001F600\uFFFD ");
  EXPECT_EQ(decode_text("\xC0\xAF"), "À¯");              // too long a form of '/'
  EXPECT_EQ(decode_text("\xED\xB0\xB0"), "í°°");         // a surrogate
  EXPECT_EQ(decode_text("\xE2\x82"), "â‚");              // cut short
  EXPECT_EQ(decode_text("\xF6\xB0\xB0\xB0"), "\uFFFD");  // beyond Unicode
  EXPECT_EQ(decode_text("\x81"), "\uFFFD");
}

TEST(Decoding, TakesFilesThatWereJoined) {
  EXPECT_EQ(decode_text("\uFEFFé\n\uFEFF€\r\n\xE9\x80"), "é\n€\né€");
}

TEST(Decoding, TakesALongText) {
  std::string saved;
  std::string clean;
  for (int line = 0; line < 50'000; ++line) {
    saved += line % 20'000 == 0 ? "\x80é\r\n" : "€é\r\n";
    clean += "€é\n";
  }
  EXPECT_TRUE(decode_text(saved) == clean);
}

TEST(Decoding, IsTheSameWhereverItsPiecesEnd) {
  for (const std::string_view saved :
       {"\xEF\xBB\xBF\xE2\x82\xAC\r\r\n\xEF\xBB\xBF\xE9\r\x1A\n\x1A"sv,
        "\xFF\xFE\x3D\xD8\x00\xDE\r\0\n\0\x31\0"sv, "1"sv}) {
    TextDecoder decoder;
    std::string text;
    for (const char& byte : saved) decoder.decode({&byte, 1}, text);
    decoder.decode({}, text);
    EXPECT_EQ(text, decode_text(saved));
  }
}

TEST(Utf8, ReadsWhatItWrites) {
  for (const char32_t code :
       {0U, 0x7FU, 0x80U, 0x7FFU, 0x800U, 0xD800U, 0xFFFFU, 0x10000U, 0x10FFFFU}) {
    std::string text;
    append_utf8(text, code);
    EXPECT_EQ(code_points(text), std::u32string(1, code));
    EXPECT_EQ(count_characters(text), 1U);
  }
  EXPECT_EQ(code_points("\xE9t\xC0\xAF\xE2"), U"étÀ¯â");
}

TEST(Quoting, KeepsTextInJsonAndInAShell) {
  EXPECT_EQ(json_string("\"\\\n\x01\xED\xA0\x80/é\xC2\x9B"), R"("\"\\\n\u0001\ud800/é\u009b")");
  EXPECT_EQ(shell_word("it's $x"), R"('it'\''s $x')");
}

TEST(Caret, StandsBelowItsCharacters) {
  EXPECT_EQ(render_excerpt({"é\tab\x1B", 7, 3, 2}, Ink::Plain),
            "    7 | é   ab\uFFFD\n"
            "      |     ^~\n");
}

TEST(Diagnostics, SuggestOnlyCloseNames) {
  EXPECT_EQ(closest_name("conut", {"amount", "count"}), "count");
  EXPECT_EQ(closest_name("RED", {"red", "BED"}), "red");
  EXPECT_EQ(closest_name("cat", {"hat", "bat"}), "bat");
  EXPECT_EQ(closest_name("x", {"y"}), std::nullopt);
  EXPECT_EQ(closest_name("speed", {"height"}), std::nullopt);
}

TEST(Enumerations, AreSpeltByName) {
  EXPECT_EQ(name_of(shared::Role::Controlled), "Controlled");
  EXPECT_EQ(name_of(shared::Role::Monitored), "Monitored");
  EXPECT_EQ(name_of(shared::Role::Cache), "Cache");
  EXPECT_EQ(name_of(shared::Dialect::AsmetaL), "AsmetaL");
}

TEST(LargeStackThread, HoldsALargeFrameAndPassesOnWhatIsThrown) {
  LargeStackThread thread(large_stack_size(1, 256U << 20U), [] {
    volatile char frame[64U << 20U];
    frame[0] = 'x';
    throw std::runtime_error(std::string(1, frame[0]));
  });
  const std::exception_ptr exception = thread.join();
  ASSERT_TRUE(exception);
  EXPECT_THROW(std::rethrow_exception(exception), std::runtime_error);
}

}  // namespace
}  // namespace asmc
