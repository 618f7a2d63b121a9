#include <gtest/gtest.h>

#include "support/text/escape.hpp"
#include "support/text/excerpt.hpp"
#include "support/text/lines.hpp"
#include "support/text/names.hpp"
#include "support/text/numbers.hpp"

namespace lzcheck::inline support {
namespace {

using namespace std::string_view_literals;

TEST(Escape, PrintableKeepsTextAndDefusesTheRest) {
  EXPECT_EQ(printable("Dubé €"), "Dubé €");
  EXPECT_EQ(printable("a\x1b[2J\n\0"sv), "a\\x1b[2J\\n\\x00");
  EXPECT_EQ(printable("\xff\xc3"), "\\xff\\xc3");
  EXPECT_EQ(printable("\xc2\x9b"), "\\xc2\\x9b");
  EXPECT_EQ(printable("\xed\xa0\x80"), "\\xed\\xa0\\x80");
  EXPECT_EQ(printable("\xe0\x80\xaf"), "\\xe0\\x80\\xaf");
}

TEST(Escape, HtmlAndShell) {
  EXPECT_EQ(html_escaped("<a href=\"x\">&'\n\r"), "&lt;a href=&quot;x&quot;&gt;&amp;&#39;\n\\x0d");
  EXPECT_EQ(shell_quoted("gzip/cut/at-3"), "gzip/cut/at-3");
  EXPECT_EQ(shell_quoted("it's $HOME"), "'it'\\''s $HOME'");
  EXPECT_EQ(shell_quoted(""), "''");
}

TEST(Escape, Numbers) {
  EXPECT_EQ(with_commas(999), "999");
  EXPECT_EQ(with_commas(1234567), "1,234,567");
  EXPECT_EQ(counted(1, "byte"), "1 byte");
  EXPECT_EQ(counted(1000, "byte"), "1,000 bytes");
}

TEST(Excerpt, KeepsEachByteReadable) {
  EXPECT_EQ(excerpt(as_bytes("a\"\\\n\x1b\xff")), R"("a\x22\x5c\x0a\x1b\xff")");
  EXPECT_EQ(excerpt(as_bytes("abc"), 2), R"("ab"...)");
}

TEST(Lines, EveryWayOfSavingReadsAlike) {
  const std::vector<std::string> expected = {"a", "", "é"};
  for (const std::string_view file : {"a\n\né\n"sv, "\xEF\xBB\xBF a\t\r\n\r\né"sv, "a\r\ré\r\x1A"sv,
                                      "\xFF\xFE\x61\0\n\0\n\0\xE9\0"sv, "\0a\0\n\0\n\0\xE9"sv,
                                      "\xFF\xFE\0\0a\0\0\0\n\0\0\0\n\0\0\0\xE9\0\0\0"sv}) {
    EXPECT_EQ(trimmed_lines(as_bytes(file)), expected) << printable(file);
  }
  EXPECT_EQ(decode_text(as_bytes("\xFF\xFE\x3D\xD8\x00\xDE"sv)), "\xF0\x9F\x98\x80");
}

TEST(Numbers, AFractionIsTheWholeText) {
  EXPECT_EQ(number_in_range("0.25", 0.0, 9.0), 0.25);
  EXPECT_EQ(number_in_range("-.5e+1", -9.0, 9.0), -5.0);
  for (const char* const text :
       {"", ".", "+1", " 1", "1 ", "1e", "1.2.3", "1-1", "0x1", "nan", "10"}) {
    EXPECT_EQ(number_in_range(text, 0.0, 9.0), std::nullopt) << text;
  }
}

TEST(Names, NearestTakesTheFewestEdits) {
  EXPECT_EQ(nearest_name("gzp", {"zlib", "gzip", "lzpp"}), "gzip");
  EXPECT_EQ(nearest_name("recycle5", {"recycle-4", "recycle-5"}), "recycle-5");
}

}  // namespace
}  // namespace lzcheck::inline support
