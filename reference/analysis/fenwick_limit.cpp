#include "reference/analysis/fenwick_limit.hpp"

#include <bit>
#include <cmath>

namespace lzcheck::reference {
namespace {

/// The cost of marking all the literals as literals. Each costs the "information to specify one of
/// 7,928 literals out of a total of 22,207 cases", with this file's counts in place of those.
double literal_length_bits(const ObservedParameters& observed) {
  if (observed.literals == 0) return 0;
  const double each = std::log2(ratio(observed.literals + observed.phrases, observed.literals));
  return static_cast<double>(observed.literals) * each;
}

/// `length_bits` is what the length of one phrase costs.
Prediction predict(const ObservedParameters& observed, double length_bits) {
  Prediction prediction;
  if (observed.phrases > 0) {
    // "Omitting the most-significant 1-bit of the displacement reduces the displacement length
    // by 1."
    prediction.bits_per_phrase = observed.average_displacement_bits() - 1 +
                                 observed.displacement_length_entropy + length_bits;
  }
  prediction.literal_bits =
      8 * static_cast<double>(observed.literals) + literal_length_bits(observed);
  prediction.phrase_bits = prediction.bits_per_phrase * static_cast<double>(observed.phrases);
  prediction.bits_per_byte =
      ratio(prediction.literal_bits + prediction.phrase_bits, observed.input_bytes);
  return prediction;
}

}  // namespace

ParseCounts count_parse(ByteView data, const CompressorRules& rules, HalfMatch half_match,
                        const TokenVisitor& visit) {
  ParseCounts counts = {};
  GutmannMatcher matcher(data, rules.matches, half_match, rules.max_candidates);
  const auto search = [&](std::size_t position) { return matcher.closest_longest(position); };
  greedy_parse(data, rules, search, [&](std::size_t position, const Token& token) {
    counts.lengths.add(token.length);
    if (token.is_literal()) {
      counts.literal_values.add(token.byte);
    } else {
      counts.displacement_lengths.add(std::bit_width(token.distance));
    }
    if (visit) visit(position, token);
  });
  counts.matcher = matcher.counters();
  return counts;
}

ObservedParameters observe(const ParseCounts& counts) {
  return {.input_bytes = counts.lengths.sum(),
          .literals = counts.lengths.count(1),
          .phrases = counts.displacement_lengths.total(),
          .displacement_bits = counts.displacement_lengths.sum(),
          .displacement_length_entropy = counts.displacement_lengths.entropy(),
          .phrase_length_entropy = counts.lengths.entropy()};
}

Prediction predict_as_printed(const ObservedParameters& observed) {
  return predict(observed, observed.phrase_length_entropy);
}

Prediction predict_corrected(const ObservedParameters& observed) {
  const double all_length_bits =
      observed.phrase_length_entropy * static_cast<double>(observed.literals + observed.phrases);
  return predict(observed,
                 ratio(all_length_bits - literal_length_bits(observed), observed.phrases));
}

}  // namespace lzcheck::reference
