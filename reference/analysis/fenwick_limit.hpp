#pragma once

#include "reference/analysis/greedy_parse.hpp"
#include "reference/analysis/histogram.hpp"
#include "reference/lz77/gutmann_matcher.hpp"

// Fenwick, "Differential Ziv-Lempel Text Compression", section 8: the performance limits of
// standard LZ-77 compression. docs/papers/lz77-limit.md says how we interpret it.
namespace lzcheck::reference {

struct CompressorRules : GreedyRules {
  std::uint32_t max_candidates = UINT32_MAX;  ///< The most candidates that one search tries.
};

/// The parse that the paper states: "Greedy parsing, 2-byte minimum phrase length and 16 K buffer".
/// It does not reproduce Table 3.
inline constexpr CompressorRules stated_parse = {{.matches = {.window = 16384, .min_length = 2}}};

/// The parse that reproduces Table 3.
inline constexpr CompressorRules table_3_parse = {
    {.matches = {.window = 15872, .min_length = 3, .max_length = 256}, .shortest_reach = 8191},
    1024};

struct ParseCounts {
  Histogram lengths;               ///< A literal has "a reserved length, most sensibly 1".
  Histogram displacement_lengths;  ///< The significant bits in each phrase's displacement.
  Histogram literal_values;
  GutmannCounters matcher;
};

/// "An LZ-77 compressor was instrumented to report various statistics." The choice of the
/// half-match byte changes only the matcher's counters.
ParseCounts count_parse(ByteView data, const CompressorRules& rules = table_3_parse,
                        HalfMatch half_match = HalfMatch::midpoint, const TokenVisitor& visit = {});

/// A row of Table 3.
struct ObservedParameters {
  std::uint64_t input_bytes = 0;
  std::uint64_t literals = 0;
  std::uint64_t phrases = 0;
  std::uint64_t displacement_bits = 0;  ///< "Predicted displ bits".
  double displacement_length_entropy = 0;
  double phrase_length_entropy = 0;  ///< Over literals and phrases together.

  double average_displacement_bits() const { return ratio(displacement_bits, phrases); }
};

ObservedParameters observe(const ParseCounts& counts);

/// A row of Table 4.
struct Prediction {
  double bits_per_phrase = 0;
  double literal_bits = 0;
  double phrase_bits = 0;
  double bits_per_byte = 0;  ///< The predicted limit; 0 for empty input.
};

Prediction predict_as_printed(const ObservedParameters& observed);

/// The printed formula charges each phrase the entropy of all lengths, an average that the cheap
/// length of literals pulls down, and then charges literals their own true cost. This charges every
/// length its true cost, so that the total is that of an ideal code for the lengths.
Prediction predict_corrected(const ObservedParameters& observed);

}  // namespace lzcheck::reference
