#pragma once

#include <array>
#include <optional>
#include <vector>

#include "lzcheck/bytes.hpp"
#include "lzcheck/match_rules.hpp"

namespace lzcheck::reference {

/// Which byte of the best string so far is the half-match byte.
enum class HalfMatch {
  midpoint,     ///< The algorithm as Fenwick uses it.
  rarest_byte,  ///< The "further refinement": a byte with a low probability.
};

/// Counts the outcomes of the candidates. Each fails one of the two tests, or is compared in full.
struct GutmannCounters {
  std::uint64_t candidates = 0;
  std::uint64_t failed_mismatch = 0;
  std::uint64_t failed_half_match = 0;
  std::uint64_t full_comparisons = 0;

  /// The total over both tests and the full comparisons.
  std::uint64_t bytes_compared = 0;
};

/// Fenwick, "Differential Ziv-Lempel Text Compression", appendix: the Gutmann fast string matching
/// algorithm. The caller keeps `data` alive, and asks for positions that never decrease.
class GutmannMatcher {
 public:
  /// Throws UsageError for a minimum length under 2, which chains of pairs cannot find. The
  /// paper has no `max_candidates`: with it, closest_longest() may stop short of the longest match.
  GutmannMatcher(ByteView data, const MatchRules& rules, HalfMatch half_match = HalfMatch::midpoint,
                 std::uint32_t max_candidates = UINT32_MAX);

  Match closest_longest(std::size_t position);
  LongestMatches all_longest(std::size_t position);

  const GutmannCounters& counters() const { return counters_; }

 private:
  using Link = std::optional<std::uint32_t>;

  std::size_t pair_hash(std::size_t position) const;
  Link& link_of(std::size_t position);
  Link chain_start(std::size_t position);
  bool in_window(Link candidate, std::size_t position) const;
  std::uint32_t half_match_offset(std::size_t position, std::uint32_t lambda) const;
  std::uint32_t test(std::size_t position, std::uint32_t distance, std::uint32_t lambda,
                     std::uint32_t half);

  ByteView data_;
  MatchRules rules_;
  HalfMatch half_match_;
  std::uint32_t max_candidates_;
  std::size_t linked_ = 0;
  std::vector<Link> table_;  ///< By hash: the latest pair that has it.
  std::vector<Link> links_;  ///< For each pair in the window: the one before it with the same hash.
  std::array<std::uint64_t, 256> frequencies_ = {};  ///< Byte counts of the data so far.
  GutmannCounters counters_;
};

}  // namespace lzcheck::reference
