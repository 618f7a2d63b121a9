#include "support/text/pasted_bytes.hpp"

#include <gtest/gtest.h>

#include <random>

#include "support/text/escape.hpp"

namespace lzcheck::inline support {
namespace {

std::string outcome(Bytes (*read)(ByteView), std::string_view text) {
  try {
    return hex(read(as_bytes(text)));
  } catch (const NotationError& error) {
    return error.what();
  }
}

TEST(PastedHex, IsReadHoweverItIsWritten) {
  for (const std::string_view text : {
           "1f8b080a00",
           "1F 8B 08 0A 00\n",
           "\xEF\xBB\xBF 1f8b\r\n\r\n080a\t00\r\n",
           "1f8\nb080a00",
           "1f 8b 0\n8 0a 00",
           "1f8b0 80a00",
           "1f:8b:08:0a:00",
           "1F-8B-08-0A-00",
           "1f\u00A08b\u00A008 0a 00",
           "\u201C1f8b080a00\u201D",
           "0x1f8b080a00",
           "0X1F 0x8b 0x08 0x0a 0x00",
           "0x1f0x8b0x080x0a0x00",
           R"(\x1f\x8b\x08\x0a\x00)",
           R"(\\x1f\\x8b\\x08\\x0a\\x00)",
           R"("\\x1f\\x8b\\x08\\x0a\\x00")",
           R"(\x1f8b080a00)",
           R"("\x1f\x8b" "\x08\n\0")",
           R"("\x1f \x8b \x08 \x0a \x00")",
           R"(data = b'\x1f\x8b\x08\n\x00')",
           "'1f8b' + '080a00'",
           "'1f8b', 08, 0a, 00",
           "```\n1f8b080a00\n```\n",
           "bytes.fromhex(\"1f8b080a00\")",
           "Buffer.from('1f8b080a00', 'hex');",
           "[1f, 8b, 8, a, 0]",
           "[]byte{0x1f, 0x8b, 0x8, 0xa, 0x0}",
           "let a: [u8; 5] = [0x1f, 0x8b, 8, 0x0a, 0];",
           "vec![0x1f, 0x8b, 0x08, 0x0a, 0x00]",
           "new byte[] {0x1f, (byte) 0x8b, 0x08, 0x0a, 0x00}",
           "char a[] = {\n0x1f, 0x8b, // it's {ID}\n/* 2 */ 8, 0x0a, 0,\n};\nint a_len = 5;",
           "    stream    1f8b080a00\n",
           R"(  "stream_hex": "1f8b080a00",)",
           "00000000: 1f8b 08  ab#\n00000003: 0a00  'f\n",
           "00000000  1f 8b  08  |a\"b|\n00000003  0a 00  |..|\n00000005\n",
           "0000000 1f 8b 08 0a 00\n0000005\n",
       }) {
    EXPECT_EQ(outcome(read_hex, text), "1f8b080a00") << text;
  }
}

TEST(PastedHex, LettersInAStringWithEscapesStandForThemselves) {
  EXPECT_EQ(outcome(read_hex, R"(b'\x00ab #\'\\')"), "0061622023275c");
  EXPECT_EQ(outcome(read_hex, R"(b'\\x41\x00')"), "5c78343100");
  EXPECT_EQ(outcome(read_hex, "b'\\x00'\nb'ab'"), "006162");
}

TEST(PastedHex, AMistakeHasItsPlace) {
  for (const auto& [text, start] : std::initializer_list<std::pair<const char*, const char*>>{
           {"1f8b\r\n08g0", "line 2, column 3: 'g' is not"},
           {"1f\u00A0\u00E9", "line 1, column 4: '\u00E9' is not"},
           {"1f\x1b", "line 1, column 3: '\\x1b' is not"},
           {"1f8b 080 00", "line 1, column 6: an odd number"},
           {"1f 8 0 4b", "line 1, column 4: one digit"},
           {"1f8b...00", "line 1, column 5: the text has been shortened"},
           {"[31, 139, 8]", "line 1, column 6: an odd number"},
           {"{0x1f, -0x75}", "line 1, column 8: a byte is not negative"},
           {"{0x1f, 10}", "line 1, column 8: this number lacks the 0x"},
           {"{0x8b1f, 0x0008}", "line 1, column 2: this number is wider"},
           {R"(\x1f\x00ab)", "line 1, column 9: put text"},
           {R"("\x1f\012")", "line 1, column 6: this escape"},
           {"1f 0x", "line 1, column 4: no hexadecimal digit"},
           {"1f /* 8b", "line 1, column 4: this comment"},
           {"0000000 8b1f 0008\n", "line 1, column 1: this dump has words"},
           {"00000000  00 00\n*\n00000020", "line 2, column 1: the dump leaves out"},
       }) {
    EXPECT_TRUE(outcome(read_hex, text).starts_with(start)) << outcome(read_hex, text);
  }
}

TEST(PastedBase64, IsReadHoweverItIsWritten) {
  for (const std::string_view text :
       {"+/8Aa/8=", "-_8Aa_8", "\xEF\xBB\xBF+/8A\r\n a/8=\r\n", "+/8=AGv/", "b'+/8Aa/8='",
        "Buffer.from('+/8Aa/8=', 'base64')", "s := \"+/8\" +\n  \"Aa/8=\"",
        R"("stream": "+\/8A\na\/8=",)", "```\n+/8Aa/8=\n```",
        "data:application/gzip;base64,+/8Aa/8=",
        "-----BEGIN X-----\n+/8Aa/8=\n-----END X-----\n"}) {
    EXPECT_EQ(outcome(read_base64, text), "fbff006bff") << text;
  }
  EXPECT_EQ(outcome(read_base64, "AAAA\nA?"), "line 2, column 2: '?' is not a digit of base64");
  EXPECT_TRUE(outcome(read_base64, "AAAAA").starts_with("line 1, column 5: the data ends"));
}

TEST(PastedText, AnyMixOfItsMarksIsReadOrRefused) {
  const std::vector<std::string> marks = {
      "1",  "f",  "b",  "0x",       "\\x",     "\\",   "\"",  "'",       " ",
      "\n", ",",  "{",  "}",        "[",       "]",    "=",   ":",       ";",
      "#",  "/*", "*/", "00000000", "stream ", "\xE2", "```", ";base64,"};
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    std::string text;
    for (auto count = random() % 9; count > 0; --count) text += marks[random() % marks.size()];
    for (const auto read : {read_hex, read_base64}) {
      const std::string result = outcome(read, text);
      EXPECT_TRUE(result.starts_with("line ") || result.size() <= 2 * text.size()) << text;
    }
  }
}

}  // namespace
}  // namespace lzcheck::inline support
