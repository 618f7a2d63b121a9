#include <gtest/gtest.h>

#include "conformance/formats/snappy/testing/libsnappy_oracle.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "optimized/snappy/crc32c.hpp"
#include "reference/snappy/crc32c.hpp"
#include "support/testing/corpus_test_data.hpp"
#include "support/testing/guarded_bytes.hpp"

namespace lzcheck::conformance::snappy {
namespace {

using namespace bytewise;

TEST(Crc32c, BothSidesAgreeAtEverySimdLevel) {
  EXPECT_EQ(reference::snappy::crc32c(Bytes(32)), 0x8A9136AAU);  // RFC 3720, B.4.
  const Bytes data = noise(70000);
  GuardedBytes guarded(data.size());
  for (std::size_t size = 0; size <= data.size(); size += size < 600 ? 1 : size / 3) {
    const ByteView bytes = guarded.at_end(ByteView(data).first(size));
    const std::uint32_t expected = reference::snappy::masked_crc32c(bytes);
    for (const std::string& level : optimized::simd_levels()) {
      const optimized::ScopedSimdLevel forced(level);
      ASSERT_EQ(optimized::snappy::masked_crc32c(bytes), expected) << size << " at " << level;
    }
  }
}

class SnappyCodec : public testing::TestWithParam<const char*> {
 protected:
  const Codec& codec_ = find_codec(GetParam());
  Oracle oracle_ = libsnappy_oracle(codec_);
};

TEST_P(SnappyCodec, LibsnappyAndOurDecodersReadWhatOurEncodersWrite) {
  const auto generate = std::bind_front(encoding_case, oracle_, std::cref(codec_));
  EXPECT_EQ(check_property(sanitized ? 60 : 600, 400, generate), "");
  EXPECT_EQ(check_property(sanitized ? 4 : 40, 300000, generate), "");
}

TEST_P(SnappyCodec, LibsnappyAndTheBufferDecoderMeetTheVectors) {
  for (const Vector& vector : codec_.vectors()) {
    if (vector.stream.size() + vector.output.size() > (sanitized ? 4 : 200) * kibibyte) continue;
    const Bytes stream = vector.stream.bytes();
    EXPECT_EQ(buffer_disagreement(codec_, stream, {}), "") << vector.id;
    EXPECT_EQ(oracle_disagreement(oracle_, codec_, stream, {}), "") << vector.id;
  }
}

INSTANTIATE_TEST_SUITE_P(, SnappyCodec, testing::Values("snappy", "snappy-framed"),
                         [](const auto& test) { return test.index == 0 ? "raw" : "framed"; });

TEST(SnappySize, IsWithinOnePercentOfLibsnappys) {
  if (sanitized) GTEST_SKIP() << "slow, and the sizes are the same";
  EXPECT_EQ(excess_over_peer(find_codec("snappy"), libsnappy_size), "");
}

}  // namespace
}  // namespace lzcheck::conformance::snappy
