#pragma once

#include "lzcheck/bytes.hpp"
#include "lzcheck/match_rules.hpp"

// Match finding by its definition: every distance in the window is tried.
namespace lzcheck::reference {

/// How many bytes from `position` on, `max_length` at most, equal those `distance` bytes back.
std::uint32_t match_length(ByteView data, std::size_t position, std::uint32_t distance,
                           std::uint32_t max_length);

Match closest_longest_match(ByteView data, std::size_t position, const MatchRules& rules);
LongestMatches all_longest_matches(ByteView data, std::size_t position, const MatchRules& rules);

}  // namespace lzcheck::reference
