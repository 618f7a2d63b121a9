#include <gtest/gtest.h>

#include "conformance/properties/testing/decode_result.hpp"
#include "conformance/properties/testing/format_page.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/samples/samples.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance {
namespace {

class FixedWidth : public testing::TestWithParam<const char*> {
 protected:
  const Codec& codec_ = find_codec(GetParam());
};

INSTANTIATE_TEST_SUITE_P(, FixedWidth, testing::Values("lz77", "lzss"),
                         [](const auto& test) { return std::string(test.param); });

TEST_P(FixedWidth, SidesAgreeAtEveryWidthOnDamageCutsAndLimits) {
  const std::vector<std::string> levels = optimized::simd_levels();
  for (std::uint32_t seed = 0; seed < 20 * 16; seed += sanitized ? 3 : 1) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const optimized::ScopedSimdLevel forced(levels[random.below(levels.size())]);
    Settings settings = {
        .parameters = {{"window-bits", 1 + seed % 20}, {"length-bits", 1 + seed / 20}}};
    if (codec_.name == "lzss") {
      settings.parameters["min-length"] =
          static_cast<std::uint32_t>(random.between(1, 1U << seed % 7));
    }
    const Bytes data = medley(random.below(seed % 3 == 1 ? 20 : 2000), seed);
    const Bytes stream = codec_.reference.encode(data, settings);
    ASSERT_EQ(codec_.optimized.encode(data, settings), stream);
    settings.max_output = data.size();
    ASSERT_TRUE(exact_result(codec_.optimized, stream, settings) ==
                ExactResult(Decoded{data, stream.size()}));

    for (int round = 0; round < 30; ++round) {
      Bytes damaged = stream;
      damaged[random.below(stream.size())] ^= static_cast<std::uint8_t>(random.next());
      if (round % 3 == 0) damaged = to_bytes(ByteView(stream).first(random.below(stream.size())));
      settings.max_output = random.below(3 * data.size() + 1);
      ASSERT_TRUE(exact_result(codec_.optimized, damaged, settings) ==
                  exact_result(codec_.reference, damaged, settings));
    }
  }
}

TEST_P(FixedWidth, IsAsItsPageShows) {
  EXPECT_EQ(missing_from_example(codec_, codec_.name, "abcabcabcd"), "");
}

}  // namespace
}  // namespace lzcheck::conformance
