#include "research/analysis/analysis.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "reference/deflate/gzip_parse.hpp"
#include "reference/lz77/window_scan.hpp"
#include "research/papers/fenwick_tables.hpp"
#include "support/samples/samples.hpp"
#include "support/testing/corpus_test_data.hpp"

namespace lzcheck::research {
namespace {

using conformance::find_codec;

using reference::ObservedParameters;
using reference::Prediction;
using reference::table_3_parse;

/// log2 k by its definition.
double choice_bits(ByteView data, std::size_t position, std::uint32_t length, std::uint32_t reach) {
  const MatchRules exactly = {reach, length, length};
  return std::log2(reference::all_longest_matches(data, position, exactly).distances.size());
}

TEST(FenwickLimit, ThePrintedFormulaTurnsTable3IntoTable4) {
  for (const fenwick::PrintedRow& row : fenwick::printed_rows) {
    SCOPED_TRACE(row.file);
    const Prediction prediction = predict_as_printed(row.table_3);
    EXPECT_NEAR(prediction.bits_per_phrase, row.table_4.bits_per_phrase, 0.015);
    EXPECT_NEAR(prediction.literal_bits, row.table_4.literal_bits, 1);
    EXPECT_NEAR(prediction.phrase_bits / row.table_4.phrase_bits, 1, 0.001);
  }
}

TEST(FenwickLimit, OfAParseThatIsWorkedByHand) {
  // Seven literals, 3 bytes from 3 back, and 4 bytes from 5 back.
  const ObservedParameters row = observe(reference::count_parse(as_bytes("abcabcwxyzcwxy")));
  EXPECT_EQ(row.input_bytes, 14U);
  EXPECT_EQ(row.literals, 7U);
  EXPECT_EQ(row.phrases, 2U);
  EXPECT_EQ(row.displacement_bits, 2U + 3);
  EXPECT_DOUBLE_EQ(row.displacement_length_entropy, 1);

  const double literal_lengths = 7 * std::log2(9.0 / 7);
  const double phrase_lengths = 2 * std::log2(9.0);
  const double rest = 7 * 8 + (1 + 2) + 2 * 1;
  EXPECT_NEAR(14 * predict_corrected(row).bits_per_byte, rest + literal_lengths + phrase_lengths,
              1e-9);
  EXPECT_NEAR(14 * predict_as_printed(row).bits_per_byte,
              rest + literal_lengths + 2 * (literal_lengths + phrase_lengths) / 9, 1e-9);
}

TEST(FenwickLimit, TheParseKeepsToItsReaches) {
  const auto phrases = [](std::string_view text, std::size_t distance) {
    Bytes data = to_bytes(text);
    // No three bytes of a count in base 90 come twice, and none is a letter.
    for (std::size_t count = 0; data.size() < distance; ++count) {
      append(data, Bytes{static_cast<std::uint8_t>(count / 90),
                         static_cast<std::uint8_t>(128 + count % 90)});
    }
    data.resize(distance);
    append(data, as_bytes(text));
    return observe(reference::count_parse(data)).phrases;
  };
  EXPECT_EQ(phrases("xy", 100), 0U);
  EXPECT_EQ(phrases("xyz", 8191), 1U);
  EXPECT_EQ(phrases("xyz", 8192), 0U);
  EXPECT_EQ(phrases("wxyz", 15872), 1U);
  EXPECT_EQ(phrases("wxyz", 15873), 0U);
}

TEST(FenwickLimit, ASearchGivesUpAfterItsCandidates) {
  const ByteView data = as_bytes("abcd-abc-ab-abcd");
  const auto search = [&](std::uint32_t candidates) {
    return reference::GutmannMatcher(data, {99, 2}, reference::HalfMatch::midpoint, candidates)
        .closest_longest(12);
  };
  EXPECT_EQ(search(2), (Match{3, 7}));
  EXPECT_EQ(search(3), (Match{4, 12}));
}

TEST(SideChannel, IsTheSumOfLog2OfEachMatchsDistances) {
  Bytes runs = periodic(sanitized ? 2000 : 17500, as_bytes("ab"));
  append(runs, broken_runs(500, 20));
  for (const Bytes& data : {runs, medley(sanitized ? 2000 : 12000), Bytes{}}) {
    double parse_bits = 0;
    count_parse(data, table_3_parse, reference::HalfMatch::midpoint,
                [&](std::size_t position, const Token& token) {
                  if (token.is_literal()) return;
                  parse_bits +=
                      choice_bits(data, position, token.length, token.length == 3 ? 8191 : 15872);
                });
    EXPECT_NEAR(measure_parse(data).channel.bits, parse_bits, 1e-6);

    double deflate_bits = 0;
    std::size_t position = 0;
    for (const auto& block : reference::gzip_parse(data, reference::gzip_rules(9))) {
      for (const Token& token : block.tokens) {
        if (!token.is_literal()) deflate_bits += choice_bits(data, position, token.length, 32768);
        position += token.length;
      }
    }
    EXPECT_NEAR(capacity_of_deflate(measured_stream(find_codec("deflate"), data), data).bits,
                deflate_bits, 1e-6);
  }
}

TEST(LzssDistributions, OfAParseThatIsWorkedByHand) {
  // Four literals, 3 bytes from 4 back, a literal, and 7 bytes from 8 back.
  const reference::LzssDistributions lzss = lzss_distributions(as_bytes("abc-abc+abc-abc"));
  EXPECT_EQ(lzss.flags().count(0), 5U);
  EXPECT_EQ(lzss.flags().count(1), 2U);
  EXPECT_EQ(lzss.distances().sum(), 4U + 8);
  EXPECT_EQ(lzss.lengths().count(3), 1U);
  EXPECT_EQ(lzss.lengths().count(7), 1U);
  ASSERT_EQ(lzss.stretches().size(), 15U);
  EXPECT_EQ(lzss.stretches()[8].substrings, 1U);
  EXPECT_EQ(lzss.stretches()[9].substrings, 0U);
}

TEST(Analysis, RefusesDataOverItsLimit) {
  EXPECT_THROW(analyze("big", Bytes(max_analysis_data + 1), {}), UsageError);
}

}  // namespace
}  // namespace lzcheck::research
