#include <gtest/gtest.h>

#include "lzcheck/error.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "optimized/lz77/match_finder.hpp"
#include "reference/lz77/gutmann_matcher.hpp"
#include "reference/lz77/window_scan.hpp"
#include "support/samples/mixer.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::conformance {
namespace {

using reference::GutmannMatcher;
using reference::HalfMatch;

MatchRules some_rules(Random& random) {
  const auto up_to = [&](std::size_t most) {
    return static_cast<std::uint32_t>(random.between(1, most));
  };
  MatchRules rules = {.window = up_to(std::size_t{1} << up_to(11)),
                      .min_length = up_to(up_to(4) == 1 ? 20 : 4)};
  if (up_to(3) > 1) rules.max_length = rules.min_length - 1 + up_to(up_to(2) == 1 ? 12 : 300);
  return rules;
}

/// Compares a finder with a plain scan of the window, at positions that are near and far apart.
template <class Finder>
void check(Finder finder, ByteView data, const MatchRules& rules, Random& random) {
  for (std::size_t position = 0; position <= data.size();) {
    const LongestMatches all = reference::all_longest_matches(data, position, rules);
    ASSERT_EQ(reference::closest_longest_match(data, position, rules), all.closest());
    ASSERT_EQ(finder.closest_longest(position), all.closest()) << "at " << position;
    ASSERT_EQ(finder.all_longest(position), all) << "at " << position;
    position += random.below(200) == 0 ? random.below(4000) : 1 + random.below(all.length + 2);
  }
}

template <class Check>
void for_samples(std::uint64_t count, Check check_one) {
  for (std::uint64_t seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Bytes data = repetitive_data(random.below(seed % 3 == 0 ? 50 : 9000), random);
    check_one(data, some_rules(random), random);
  }
}

TEST(WindowScan, FollowsTheContract) {
  const ByteView data = as_bytes("abcXabcYabZabcabcab");
  const auto at = [&](std::size_t position, const MatchRules& rules) {
    return reference::all_longest_matches(data, position, rules);
  };
  EXPECT_EQ(at(11, {99, 2}), (LongestMatches{3, {7, 11}}));
  EXPECT_EQ(at(11, {10, 2}), (LongestMatches{3, {7}}));
  EXPECT_EQ(at(11, {6, 2}), (LongestMatches{2, {3}}));
  EXPECT_EQ(at(11, {6, 3}), LongestMatches{});
  EXPECT_EQ(at(11, {99, 1, 2}), (LongestMatches{2, {3, 7, 11}}));
  EXPECT_EQ(at(14, {99, 2}), (LongestMatches{5, {3}}));
}

TEST(MatchFinder, EqualsTheScanAtEverySimdLevel) {
  const std::vector<std::string> levels = optimized::simd_levels();
  for_samples(sanitized ? 150 : 800, [&](ByteView data, const MatchRules& rules, Random& random) {
    const optimized::ScopedSimdLevel forced(levels[random.below(levels.size())]);
    check(optimized::MatchFinder(data, rules), data, rules, random);
  });
}

TEST(MatchFinder, FindsOccurrencesShorterThanTheLongest) {
  const ByteView data = as_bytes("abcd-abce-abcd");
  optimized::MatchFinder finder(data, {99, 3});
  EXPECT_EQ(finder.occurrences(10, 3), (std::vector<std::uint32_t>{5, 10}));
  EXPECT_EQ(finder.occurrences(10, 4), (std::vector<std::uint32_t>{10}));
}

TEST(GutmannMatcher, EqualsTheScanWithEitherHalfMatchByte) {
  for_samples(sanitized ? 30 : 150, [](ByteView data, MatchRules rules, Random& random) {
    rules.min_length = std::max(rules.min_length, 2U);
    const HalfMatch half = random.below(2) == 0 ? HalfMatch::midpoint : HalfMatch::rarest_byte;
    check(GutmannMatcher(data, rules, half), data, rules, random);
  });
  EXPECT_THROW(GutmannMatcher({}, {99, 1}), UsageError);
}

TEST(GutmannMatcher, CountsWhatEachTestEliminates) {
  // From the closest: the best string; then one that fails each of the three tests in turn.
  const ByteView data = as_bytes("abccc.!abc.cQ!abcccQ.abcccQ-abcccQ!");
  GutmannMatcher midpoint(data, {99, 2});
  EXPECT_EQ(midpoint.closest_longest(28), (Match{6, 7}));
  EXPECT_EQ(midpoint.counters().candidates, 4U);
  EXPECT_EQ(midpoint.counters().failed_mismatch, 1U);
  EXPECT_EQ(midpoint.counters().failed_half_match, 1U);
  EXPECT_EQ(midpoint.counters().full_comparisons, 2U);
  EXPECT_EQ(midpoint.counters().bytes_compared, (2U + 7) + 1 + 2 + (2 + 6));

  // The rare Q, unlike the c at the midpoint, tells the oldest string from the best one.
  const ByteView other = as_bytes("abccc.!abcccQ-abcccQ!");
  GutmannMatcher rarest(other, {99, 2}, HalfMatch::rarest_byte);
  EXPECT_EQ(rarest.closest_longest(14), (Match{6, 7}));
  EXPECT_EQ(rarest.counters().failed_half_match, 1U);
}

}  // namespace
}  // namespace lzcheck::conformance
