#include <gtest/gtest.h>

#include <sstream>

#include "conformance/formats/deflate/listing/deflate_lister.hpp"
#include "conformance/formats/deflate/testing/zlib_oracle.hpp"
#include "conformance/listing/assembler.hpp"
#include "lzcheck/error.hpp"
#include "support/testing/corpus_test_data.hpp"
#include "support/testing/property.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

std::string listing_of(Framing framing, ByteView stream) {
  std::ostringstream listing;
  try {
    list_deflate(framing, stream, {}, listing);
  } catch (const DataError&) {
  }
  return listing.str();
}

std::string data_by_zlib(Framing framing, std::string_view listing, const Settings& settings = {}) {
  const std::optional<Decoded> decoded =
      zlib_decode(framing, assemble(as_bytes(listing)), settings);
  return decoded ? std::string(as_text(decoded->data)) : "refused";
}

std::string mistake_in(std::string_view listing, const AssemblyLimits& limits = {}) {
  try {
    assemble(as_bytes(listing), limits);
    return "none";
  } catch (const ListingError& error) {
    return error.what();
  }
}

TEST(Listing, ShowsOffsetsTokensAndTheFault) {
  const Bytes stream =
      assemble(as_bytes("block fixed final\nliterals \"ab\"\nmatch 4 2\nmatch 3 7\nend"));
  EXPECT_EQ(listing_of(Framing::deflate, stream),
            "      0.0  block fixed final\n"
            "      0.3  literals \"ab\"               # at 0\n"
            "      2.3  match 4 2                   # at 2\n"
            "      3.7  match 3 7                   # at 6\n"
            "           # INVALID: a match has distance 7, but the output before it has length 6 "
            "(distance-too-far at byte 3, bit 7)\n"
            "      5.4  bits 0000\n"
            "      6.0  bytes 00\n");
}

TEST(Listing, AnyBytesComeBack) {
  const auto generate = [](std::size_t size, Random& random) {
    const auto framing = static_cast<Framing>(random.below(3));
    Bytes stream =
        zlib_encode(framing, medley(size, random.next()),
                    {static_cast<int>(random.below(10)), 0, 8, random.between(50, 2000)});
    for (std::size_t flips = random.below(3); flips > 0; --flips) {
      stream[random.below(std::min<std::size_t>(stream.size(), random.between(1, 200)))] ^=
          static_cast<std::uint8_t>(1U << random.below(8));
    }
    if (random.below(4) == 0) stream.resize(random.below(stream.size()));
    return PropertyCase{stream, [framing](ByteView input) {
                          const std::string listing = listing_of(framing, input);
                          return assemble(as_bytes(listing)) == to_bytes(input) ? "" : listing;
                        }};
  };
  EXPECT_EQ(check_property(sanitized ? 200 : 2000, 1500, generate), "");
}

TEST(Assembler, FillsInWhatIsLeftOut) {
  EXPECT_EQ(data_by_zlib(Framing::gzip, R"(
      gzip
      extra 4142 0000
      name "a # b"
      comment ""
      crc16
      block stored
      data "ab" 63
      data "-" times=2
      block dynamic final
      codes 0x78:1 256:2 257:2 distances 4:1
      literals "x"
      match 3 6
      end
      crc32
      isize
      GZIP    # A second member
      Block Fixed Final
      literals "\"\x41\n"
      end
      crc32 auto
      isize auto)"),
            "abc--xabc\"A\n");
  EXPECT_EQ(
      data_by_zlib(
          Framing::zlib,
          "dictionary \"hello\"\nzlib\ndictid\nblock fixed final\nmatch 5 5 times=2\nend\nadler32",
          {.dictionary = as_bytes("hello")}),
      "hellohello");
}

TEST(Assembler, PlainBitsMayComeBeforeTheFirstStatementOfAFormat) {
  EXPECT_EQ(hex(assemble(as_bytes("bytes ff\nbits 1\nblock fixed final\nbits 1"))), "ff17");
}

/// The assembler keeps only a window of the data.
TEST(Assembler, ChecksumsCoverDataThatIsFarLongerThanTheWindow) {
  const std::string data = data_by_zlib(
      Framing::gzip,
      "gzip\nblock fixed final\nliterals \"abcdefg\" times=5000\nmatch 258 32768 times=3000\n"
      "match 258 3 times=1000\nend\ncrc32\nisize");
  EXPECT_EQ(data.size(), 7 * 5000 + 258 * 4000);
}

TEST(Assembler, AnEditedListingKeepsItsChecksumsRight) {
  std::string listing = listing_of(Framing::gzip, zlib_encode(Framing::gzip, as_bytes("cat")));
  listing.replace(listing.find("cat"), 3, "mouse");
  EXPECT_EQ(data_by_zlib(Framing::gzip, listing), "mouse");
}

TEST(Assembler, AMistakeGetsItsLineAndCause) {
  const std::string fixed = "# A comment\nblock fixed\n";
  const std::string dynamic = "block dynamic\ncounts code-lengths=4\n";
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {fixed + "mach 3 1", "line 3: there is no statement 'mach'; did you mean 'match'?"},
      {"gzp", "line 1: there is no statement 'gzp'; did you mean 'gzip'?"},
      {fixed + "match 259 1", "line 3: a length has to be a number from 3 to 258, not '259'"},
      {fixed + "match 3", "line 3: 'match' lacks a distance"},
      {fixed + "match 3 1 2", "line 3: 'match' does not take '2'"},
      {fixed + "match 3 1 symbol=284", "line 3: symbol 284 cannot stand for length 3"},
      {fixed + "literals \"a", "line 3: a string lacks its closing quote"},
      {fixed + "literals \"a\\", "line 3: a string has the escape"},
      {fixed + "literals \"\\xZ1\"", "line 3: a string has the escape '\\xZ1'"},
      {fixed + "literals abc", "line 3: 'abc' is neither"},
      {fixed + "data 00", "line 3: 'data' belongs after 'block stored'"},
      {fixed + "padding 32", "line 3: the padding here has to be a number from 0 to 31"},
      {fixed + "bits 012", "line 3: 'bits' takes the digits 0 and 1 only"},
      {fixed + "name \"a\"", "line 3: 'name' belongs after 'gzip'"},
      {dynamic + "code-length-code 1:1", "line 3: a length for symbol 1 needs code-lengths=18"},
      {dynamic + "end", "line 3: 'counts' declares 258 code lengths, but 0 are given"},
      {dynamic + "code-length-code 18:1\nlengths 18x139", "line 4: this repeat's count"},
      {"block dynamic\ncodes 256:1\nliterals 61",
       "line 3: this block's literal/length code has no codeword for symbol 97"},
      {"block stored\ndata 00 times=65536", "line 2: a stored block holds at most 65,535 bytes"},
      {"\r\n\r\nliterals 00", "line 3: there are no codes here"},
      {"bytes 00112233445566778899 times=33554432", "line 1: the stream passes the limit"}};
  for (const auto& [listing, start] : mistakes)
    EXPECT_EQ(mistake_in(listing).substr(0, start.size()), start);
  EXPECT_EQ(mistake_in(fixed + "match 3 1 times=4", {.data = 11}),
            "line 3: the data passes its limit by 1 byte");
}

}  // namespace
}  // namespace lzcheck::conformance
