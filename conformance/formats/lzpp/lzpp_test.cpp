#include <gtest/gtest.h>

#include "conformance/formats/lzpp/vectors/lzpp_payload.hpp"
#include "conformance/properties/testing/reading.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "optimized/lzpp/encode.hpp"
#include "optimized/lzpp/substring_finder.hpp"
#include "reference/difflz/statistics.hpp"
#include "reference/lzpp/encode.hpp"
#include "reference/lzpp/hash_table.hpp"
#include "support/samples/samples.hpp"
#include "support/testing/corpus_test_data.hpp"
#include "support/testing/guarded_bytes.hpp"

namespace lzcheck::conformance {
namespace {

namespace lzpp = reference::lzpp;

class RangeCodec : public testing::TestWithParam<const char*> {
 protected:
  const Codec& codec_ = find_codec(GetParam());
};

INSTANTIATE_TEST_SUITE_P(, RangeCodec,
                         testing::Values("difflz", "difflz-no-overrun", "difflz-vq", "lzpp"),
                         [](const auto& test) {
                           std::string name = test.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST_P(RangeCodec, EncodersWriteTheParseVectors) {
  std::size_t count = 0;
  for (const Vector& vector : codec_.vectors()) {
    if (family_of(vector.id) != "parse") continue;
    const Bytes data = vector.output.bytes();
    EXPECT_EQ(codec_.optimized.encode(data, {}), vector.stream.bytes()) << vector.id;
    if (sanitized && data.size() > mebibyte) continue;
    EXPECT_EQ(codec_.reference.encode(data, {}), vector.stream.bytes()) << vector.id;
    ++count;
  }
  EXPECT_GE(count, 5U);
}

TEST_P(RangeCodec, DecodersAgreeOnDamageAndLimitsToTheBit) {
  const std::vector<std::string> levels = optimized::simd_levels();
  GuardedBytes memory(8 * kibibyte);
  for (std::uint64_t seed = 0; seed < (sanitized ? 16 : 120); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const optimized::ScopedSimdLevel forced(levels[seed % levels.size()]);
    const Bytes data = medley(random.below(seed % 3 == 1 ? 30 : 3000), seed);
    const Bytes stream = codec_.reference.encode(data, {});
    ASSERT_TRUE(
        exact_reading(codec_.optimized, memory.at_end(stream), {.max_output = data.size()}) ==
        ExactReading(Decoded{data, stream.size()}));

    for (int round = 0; round < 12; ++round) {
      Bytes damaged = stream;
      damaged[random.below(stream.size())] ^= static_cast<std::uint8_t>(random.next());
      if (round % 3 == 0) append(damaged, noise(300, seed));
      if (round % 4 == 0) damaged.resize(random.below(damaged.size()));
      const Settings settings = {.max_output = random.below(8 * data.size() + 1)};
      ASSERT_TRUE(exact_reading(codec_.optimized, memory.at_end(damaged), settings) ==
                  exact_reading(codec_.reference, damaged, settings));
    }
  }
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

/// Encodes `data`, and counts the messages before which something is excluded.
std::size_t exclusions_checked(ByteView data) {
  optimized::lzpp::SubstringFinder finder(data);
  std::size_t count = 0;
  lzpp::encode(
      data, [&](std::size_t w) { return finder.longest(w); }, {},
      [&](const lzpp::Record& record) {
        EXPECT_FALSE(record.excluded[record.bytes[0]]) << "at " << record.w;
        count += record.excluded.any() ? 1 : 0;
      });
  return count;
}

TEST(Lzpp, NoExclusionRemovesTheTrueSymbol) {
  std::size_t count = 0;
  // Each string of up to 8 letters from "abc" begins one of these, once its letters are renamed.
  for (unsigned number = 0; number < 2187; number += sanitized ? 13 : 1) {
    Bytes data = {'a'};
    for (unsigned rest = number; data.size() < 8; rest /= 3) {
      data.push_back(static_cast<std::uint8_t>('a' + rest % 3));
    }
    count += exclusions_checked(data);
  }
  for (std::uint64_t seed = 0; seed < (sanitized ? 6 : 40); ++seed) {
    count += exclusions_checked(alphabet_noise(4000, 2 + seed, seed));
    count += exclusions_checked(medley(20000, seed));
  }
  count += exclusions_checked(broken_runs(400000, 140000));
  EXPECT_GT(count, 4000U);
}

TEST(Lzpp, FinderForgetsWhatTheHashListsForget) {
  // Lists overflow with one string, with several, and with strangers of the same hash.
  const std::size_t size = sanitized ? 45000 : 150000;
  for (const Bytes& data : {alphabet_noise(size, 2), broken_runs(size, 30), medley(size)}) {
    lzpp::HashTable table(data);
    optimized::lzpp::SubstringFinder finder(data);
    for (std::size_t w = 0; w < data.size();) {
      const Match match = table.longest(w);
      ASSERT_EQ(finder.longest(w), match) << w;
      w += std::max(match.length, 1U);
    }
  }
}

TEST(Lzpp, StrangersOfTheSameHashFillAList) {
  // The CRC-32 of these bytes ends in the same 16 bits as that of "abcd".
  const ByteView stranger = as_bytes("GCBN");
  for (const std::size_t copies : {2047U, 2048U}) {
    Bytes data = to_bytes("abcdefgh");
    append(data, periodic(4 * copies, stranger));
    append(data, as_bytes("abcdefgh"));
    const Match match = lzpp::HashTable(data).longest(data.size() - 8);
    EXPECT_EQ(match.length, copies == 2047 ? 8U : 0U);
    EXPECT_EQ(optimized::lzpp::SubstringFinder(data).longest(data.size() - 8), match);
  }
}

TEST(Lzpp, SidesAgreeAfterMoreThan4096Escapes) {
  if (sanitized) GTEST_SKIP() << "it takes 75,000 matches";
  // Each of 255 lengths returns only when the main model has forgotten it.
  LzppPayload payload;
  payload.noise(100);
  for (std::size_t i = 0; i < 17 * 4352; ++i) {
    payload.match_soon(i % 4352 < 255 ? 5 + i % 4352 : 4, 50 + i % 47);
  }
  const auto [stream, data] = payload.end();
  EXPECT_TRUE(find_codec("lzpp").optimized.decode(stream, {}).data == data);
}

TEST(Lzpp, ParseVisitsTheMessages) {
  std::vector<Token> tokens;
  optimized::lzpp::parse(as_bytes("abcabcab-bca"), [&](Token token) { tokens.push_back(token); });
  EXPECT_EQ(tokens, (std::vector{Token::literal('a'), Token::literal('b'), Token::literal('c'),
                                 Token::match(5, 3), Token::literal('-'), Token::match(3, 5)}));
}

}  // namespace
}  // namespace lzcheck::conformance
