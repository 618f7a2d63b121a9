#pragma once

#include <vector>

#include "lzcheck/bytes.hpp"
#include "lzcheck/match_rules.hpp"
#include "optimized/lz77/gram_chains.hpp"

namespace lzcheck::optimized {

/// Exact match finding with hash chains. The caller keeps `data` alive, and asks for positions that
/// never decrease. Memory grows with the window or the data, whichever is smaller.
class MatchFinder {
 public:
  /// Throws UsageError for data of 2 GiB or more.
  MatchFinder(ByteView data, const MatchRules& rules);

  /// `reach` narrows the window for this one search.
  Match closest_longest(std::size_t position, std::size_t reach = SIZE_MAX);
  LongestMatches all_longest(std::size_t position);

  /// The distances at which the `length` bytes at `position` occur, closest first, whether or not a
  /// longer match exists. `length` must be allowed by the rules, and fit in the data.
  std::vector<std::uint32_t> occurrences(std::size_t position, std::uint32_t length);

  /// What the kernels of each SIMD level search.
  struct Index {
    ByteView data;
    MatchRules rules;
    std::size_t lookahead;           ///< Positions this far past the one asked for are linked.
    std::vector<GramChains> chains;  ///< Longest gram first.
  };

 private:
  void link_ahead_of(std::size_t position);

  Index index_;
  std::size_t linked_ = 0;
};

}  // namespace lzcheck::optimized
