#pragma once

#include "reference/analysis/greedy_parse.hpp"
#include "reference/analysis/histogram.hpp"

// Pylak, LZPP, sections 1.1 to 1.3: what the LZSS method generates.
namespace lzcheck::reference {

/// The paper does not specify its LZSS, so we infer it. It calls 8.954 bits per index a saving of
/// 44%, which implies a 16-bit index, and its lengths start at 3. The 8-bit length field is our
/// choice.
inline constexpr GreedyRules pylak_parse = {
    .matches = {.window = 65535, .min_length = 3, .max_length = 258}};

/// Counts the literals ("symbols") and matches ("substrings") that start in the bytes from `first`
/// to `last`.
struct FlagStretch {
  std::size_t first = 0;
  std::size_t last = 0;
  std::uint64_t symbols = 0;
  std::uint64_t substrings = 0;
};

class LzssDistributions {
 public:
  /// For data of `size` bytes, which is cut into at most `max_stretches` parts of equal length.
  explicit LzssDistributions(std::size_t size = 0, std::size_t max_stretches = 32);

  void add(std::size_t position, const Token& token);

  const Histogram& distances() const { return distances_; }                 ///< Figure 1.
  const Histogram& lengths() const { return lengths_; }                     ///< Figure 2.
  const std::vector<FlagStretch>& stretches() const { return stretches_; }  ///< Figure 3.

  /// The values of the single symbols: section 1.4.
  const Histogram& symbols() const { return symbols_; }

  /// The flags of the whole file: 0 for a symbol, 1 for a substring.
  Histogram flags() const;

 private:
  std::size_t stretch_size_;
  Histogram distances_;
  Histogram lengths_;
  Histogram symbols_;
  std::vector<FlagStretch> stretches_;
};

}  // namespace lzcheck::reference
