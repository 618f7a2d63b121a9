// The generic checks, tried on codecs that are made for the purpose.

#include <gtest/gtest.h>

#include <algorithm>
#include <stdexcept>

#include "conformance/properties/testing/codec_agreement.hpp"
#include "conformance/properties/testing/codec_cases.hpp"

namespace lzcheck::conformance {
namespace {

/// A codec whose stream is its data, and so ends with its input.
Codec stored_codec() {
  const Implementation side = {
      .encode = [](ByteView data, const Settings&) { return to_bytes(data); },
      .decode =
          [](ByteView stream, const Settings&) {
            return Decoded{to_bytes(stream), stream.size()};
          },
      .encode_stream = {},
      .decode_stream = {}};
  return {
      .name = "stored", .traits = {.marks_its_end = false}, .reference = side, .optimized = side};
}

TEST(CutStreams, AreValidOnlyWhereNoEndIsMarked) {
  Codec codec = stored_codec();
  EXPECT_EQ(misread_cut(codec, prose(20), false), "");
  codec.traits.marks_its_end = true;
  EXPECT_EQ(misread_cut(codec, prose(20), false),
            "stored: the first 0 of 20 bytes decode to 0 bytes from 0 on the reference side");
}

TEST(CutStreams, NeverDecodeToOtherData) {
  Codec codec = stored_codec();
  codec.optimized.decode = [](ByteView stream, const Settings&) {
    return Decoded{Bytes(stream.size()), stream.size()};
  };
  EXPECT_EQ(misread_cut(codec, prose(20), false),
            "stored: the first 1 of 20 bytes decode to 1 bytes from 1 on the optimized side");
}

/// Whether three bytes in a row are equal, which is the shortest overlapping match.
bool has_run(ByteView data) {
  for (std::size_t at = 2; at < data.size(); ++at) {
    if (data[at] == data[at - 1] && data[at] == data[at - 2]) return true;
  }
  return false;
}

TEST(Shrinking, LeavesTheThreeBytesThatAnEncoderFaultNeeds) {
  Codec codec = find_codec("lzss");
  codec.optimized.encode = [encode = codec.optimized.encode](ByteView data,
                                                             const Settings& settings) {
    return encode(has_run(data) ? data.first(data.size() - 1) : data, settings);
  };
  const auto found = find_counter_example(60, 1000, [&](std::size_t size, Random& random) {
    return round_trip_case(codec, 1000 + size, random);
  });
  ASSERT_TRUE(found);
  EXPECT_GE(found->original_size, 1000U);
  EXPECT_EQ(found->input.size(), 3U);
  EXPECT_TRUE(has_run(found->input));
  EXPECT_TRUE(found->failure.starts_with("lzss encodes to other bytes")) << found->failure;
}

TEST(Shrinking, LeavesAFewBytesOfAStreamThatADecoderMisreads) {
  Codec codec = find_codec("lzss");
  codec.optimized.decode = [decode = codec.optimized.decode](ByteView stream,
                                                             const Settings& settings) {
    try {
      return decode(stream, settings);
    } catch (const DataError& error) {
      if (error.kind() != ErrorKind::distance_too_far) throw;
      return Decoded{};
    }
  };
  const auto found = find_counter_example(500, 600, [&](std::size_t size, Random& random) {
    return damaged_stream_case(codec, 600 + size, random);
  });
  ASSERT_TRUE(found);
  EXPECT_LE(found->input.size(), 5U);  // A match has at most 1 + 20 + 16 bits.
  EXPECT_NE(found->failure.find("distance-too-far"), std::string::npos) << found->failure;
}

TEST(Shrinking, LowersBytesAndReportsAnException) {
  const auto check = [](ByteView input) -> std::string {
    if (std::ranges::any_of(input, [](std::uint8_t byte) { return byte >= 200; })) {
      throw std::range_error("too high");
    }
    return "";
  };
  const std::string report = check_property(1, 0, [&](std::size_t, Random&) {
    return PropertyCase{noise(100000), check, "level=1"};
  });
  EXPECT_TRUE(
      report.starts_with("an exception is thrown: too high\n"
                         "input of 1 byte, shrunk from 100,000: c8\nLZCHECK_SEED="))
      << report;
  EXPECT_TRUE(report.ends_with(", level=1")) << report;
}

TEST(Shrinking, GivesUpOnAnInputThatHasToBeLong) {
  std::size_t attempts = 0;
  const auto check = [&](ByteView input) {
    ++attempts;
    return input.size() == mebibyte ? "too long" : "";
  };
  const auto found = find_counter_example(1, 0, [&](std::size_t, Random&) {
    return PropertyCase{Bytes(mebibyte), check};
  });
  ASSERT_TRUE(found);
  EXPECT_EQ(found->input.size(), mebibyte);
  EXPECT_LT(attempts, 100U);
}

}  // namespace
}  // namespace lzcheck::conformance
