// The generic checks, tried on codecs that are made for the purpose.

#include <gtest/gtest.h>

#include "conformance/properties/testing/codec_agreement.hpp"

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

}  // namespace
}  // namespace lzcheck::conformance
