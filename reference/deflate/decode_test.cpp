#include "reference/deflate/decode.hpp"

#include <gtest/gtest.h>

#include "lzcheck/error.hpp"
#include "reference/deflate/checksums.hpp"
#include "reference/deflate/prefix_code.hpp"

namespace lzcheck::reference {
namespace {

DataError fault_in(Framing framing, const Bytes& stream, const Settings& settings = {}) {
  try {
    decode(framing, stream, settings);
  } catch (const DataError& error) {
    return error;
  }
  throw std::logic_error("the stream was accepted");
}

TEST(PrefixCode, AssignsTheCodewordsOfTheRfcsExample) {
  EXPECT_EQ(assign_codewords({3, 3, 3, 3, 3, 2, 4, 4}),
            (std::vector<std::uint32_t>{0b010, 0b011, 0b100, 0b101, 0b110, 0b00, 0b1110, 0b1111}));
}

TEST(Checksums, HaveTheirPublishedCheckValues) {
  EXPECT_EQ(crc32(as_bytes("6789"), crc32(as_bytes("12345"))), 0xCBF43926);
  EXPECT_EQ(adler32(as_bytes("6789"), adler32(as_bytes("12345"))), 0x091E01DE);
}

TEST(Decode, StopsAtTheEndOfTheStream) {
  const Bytes stream = {0x4B, 0x4C, 0x4A, 0x06, 0x00, 0xEE};
  EXPECT_EQ(decode(Framing::deflate, stream), (Decoded{to_bytes("abc"), 5}));
}

TEST(Decode, ErrorsCarryTheOffsetOfTheField) {
  const DataError nlen = fault_in(Framing::deflate, {0x01, 0x01, 0x00, 0xFF, 0xFF, 'a'});
  EXPECT_EQ(nlen.kind(), ErrorKind::stored_length);
  EXPECT_EQ(nlen.bit_offset(), 24);
  const DataError cut = fault_in(Framing::zlib, {0x78, 0x9C, 0x4B});
  EXPECT_EQ(cut.kind(), ErrorKind::truncated);
  EXPECT_EQ(cut.bit_offset(), 24);
  const DataError limit =
      fault_in(Framing::deflate, {0x4B, 0x4C, 0x4A, 0x06, 0}, {.max_output = 2});
  EXPECT_EQ(limit.kind(), ErrorKind::output_limit);
  EXPECT_EQ(limit.bit_offset(), 19);
}

}  // namespace
}  // namespace lzcheck::reference
