#pragma once

#include <cstdint>
#include <vector>

#include "lzcheck/token.hpp"

// The contract of every match finder. A match at some position of the data has a distance from 1
// to the window, starts inside the data, may overlap the position, and ends with the data at the
// latest. One that could go on past the maximum length counts as having that length.
namespace lzcheck {

inline constexpr std::uint32_t unbounded_length = UINT32_MAX;

struct MatchRules {
  std::uint32_t window = 0;      ///< The greatest distance.
  std::uint32_t min_length = 1;  ///< At least 1.
  std::uint32_t max_length = unbounded_length;
};

/// Every match of the greatest length at one position. Length 0, with no distances, is no match.
struct LongestMatches {
  std::uint32_t length = 0;
  std::vector<std::uint32_t> distances = {};  ///< Closest first.

  Match closest() const { return distances.empty() ? Match{} : Match{length, distances.front()}; }
  bool operator==(const LongestMatches&) const = default;
};

}  // namespace lzcheck
