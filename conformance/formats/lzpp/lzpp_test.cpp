#include <gtest/gtest.h>

#include "conformance/formats/lzpp/vectors/lzpp_payload.hpp"
#include "conformance/properties/testing/format_page.hpp"
#include "conformance/properties/testing/range_coded.hpp"
#include "conformance/registry/registry.hpp"
#include "optimized/lzpp/encode.hpp"
#include "optimized/lzpp/substring_finder.hpp"
#include "reference/lzpp/encode.hpp"
#include "reference/lzpp/hash_table.hpp"
#include "support/samples/samples.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance {
namespace {

namespace lzpp = reference::lzpp;

TEST(Lzpp, EncodersWriteTheParseVectors) { EXPECT_EQ(missed_parse_vector(find_codec("lzpp")), ""); }

TEST(Lzpp, DecodersAgreeOnDamageAndLimitsToTheBit) {
  EXPECT_EQ(check_exact_errors(find_codec("lzpp")), "");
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
  // Lists overflow with one string, with several, and with other strings of the same hash.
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

TEST(Lzpp, CollidingStringsFillAHashList) {
  // The CRC-32 of these bytes ends in the same 16 bits as that of "abcd".
  const ByteView colliding = as_bytes("GCBN");
  for (const std::size_t copies : {2047U, 2048U}) {
    Bytes data = to_bytes("abcdefgh");
    append(data, periodic(4 * copies, colliding));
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
    payload.match_when_allowed(i % 4352 < 255 ? 5 + i % 4352 : 4, 50 + i % 47);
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

TEST(Lzpp, IsAsItsPageShows) {
  EXPECT_EQ(missing_from_example(find_codec("lzpp"), "lzpp", "abcabcabd-abc+ab."), "");
}

}  // namespace
}  // namespace lzcheck::conformance
