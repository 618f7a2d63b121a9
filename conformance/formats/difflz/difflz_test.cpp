#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "conformance/properties/testing/format_page.hpp"
#include "conformance/properties/testing/range_coded.hpp"
#include "reference/difflz/statistics.hpp"

namespace lzcheck::conformance {
namespace {

class DifflzVariant : public testing::TestWithParam<const char*> {
 protected:
  const Codec& codec_ = find_codec(GetParam());
};

INSTANTIATE_TEST_SUITE_P(, DifflzVariant,
                         testing::Values("difflz", "difflz-no-overrun", "difflz-vq"),
                         [](const auto& test) {
                           std::string name = test.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST_P(DifflzVariant, EncodersWriteTheParseVectors) { EXPECT_EQ(missed_parse_vector(codec_), ""); }

TEST_P(DifflzVariant, DecodersAgreeOnDamageAndLimitsToTheBit) {
  EXPECT_EQ(check_exact_errors(codec_), "");
}

TEST_P(DifflzVariant, IsAsItsPageShows) {
  EXPECT_EQ(missing_from_example(codec_, "difflz", "abababacabad"), "");
}

TEST(Difflz, StatisticsCountThePhrases) {
  // The phrases are a, b, ababac and, four back, abad.
  const Bytes payload = find_codec("difflz").reference.encode(as_bytes("abababacabad"), {});
  const auto statistics = reference::difflz::statistics_of_payload(payload);
  EXPECT_EQ(statistics.phrases, 4U);
  EXPECT_EQ(statistics.longest_phrase, 6U);
  EXPECT_EQ(statistics.average_phrase_length(), 3);
  EXPECT_EQ(statistics.displacement_lengths, (std::array<std::uint64_t, 14>{2, 1, 1}));
  EXPECT_NEAR(statistics.displacement_bits, 8 + 7.006 + 8.011 + 8.017, 0.01);
  EXPECT_EQ(statistics.output_bits, 8 * payload.size());
}

}  // namespace
}  // namespace lzcheck::conformance
