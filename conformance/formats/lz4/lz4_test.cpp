#include <gtest/gtest.h>

#include "conformance/formats/lz4/testing/liblz4_oracle.hpp"
#include "optimized/lz4/xxh32.hpp"
#include "reference/lz4/xxh32.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance::lz4 {
namespace {

using namespace bytewise;

TEST(Xxh32, BothSidesAgreeInAnyPieces) {
  EXPECT_EQ(reference::lz4::xxh32({}), 0x02CC5D05U);
  const Bytes data = noise(200);
  for (std::size_t size = 0; size <= data.size(); ++size) {
    const ByteView bytes = ByteView(data).first(size);
    const std::uint32_t expected = reference::lz4::xxh32(bytes);
    ASSERT_EQ(optimized::lz4::xxh32(bytes), expected) << size;
    for (std::size_t cut = 0; cut <= size; ++cut) {
      optimized::lz4::Xxh32 sum;
      sum.add(bytes.first(cut));
      sum.add(bytes.subspan(cut));
      ASSERT_EQ(sum.digest(), expected) << size << " cut at " << cut;
    }
  }
}

class Lz4Codec : public testing::TestWithParam<const char*> {
 protected:
  const Codec& codec_ = find_codec(GetParam());
};

TEST_P(Lz4Codec, Liblz4AndOurDecodersReadWhatOurEncodersWrite) {
  const auto generate = std::bind_front(encoding_case, liblz4_decode, std::cref(codec_));
  EXPECT_EQ(check_property(sanitized ? 60 : 600, 400, generate), "");
  EXPECT_EQ(check_property(sanitized ? 4 : 40, 300000, generate), "");
}

TEST_P(Lz4Codec, Liblz4AndTheBufferDecoderMeetTheVectors) {
  for (const Vector& vector : codec_.vectors()) {
    if (vector.stream.size() + vector.output.size() > (sanitized ? 4 : 200) * kibibyte) continue;
    const Bytes stream = vector.stream.bytes();
    EXPECT_EQ(buffer_disagreement(codec_, stream, vector.settings()), "") << vector.id;
    EXPECT_EQ(oracle_disagreement(liblz4_decode, codec_, stream, vector.settings()), "")
        << vector.id;
  }
}

INSTANTIATE_TEST_SUITE_P(, Lz4Codec, testing::Values("lz4", "lz4-block"),
                         [](const auto& test) { return test.index == 0 ? "frame" : "block"; });

TEST(Lz4Size, IsWithinOnePercentOfLiblz4s) {
  if (sanitized) GTEST_SKIP() << "slow, and the sizes are the same";
  EXPECT_EQ(excess_over_peer(find_codec("lz4-block"), liblz4_block_size), "");
}

}  // namespace
}  // namespace lzcheck::conformance::lz4
