#pragma once

#include <cstdint>
#include <vector>

#include "lzcheck/token.hpp"

// The contract of every match finder. A match has a distance from 1 to the window size, and its
// source starts inside the data. The source may overlap the current position. A match never extends
// past the end of the data. One that could continue past the maximum length counts as having that
// length.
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
