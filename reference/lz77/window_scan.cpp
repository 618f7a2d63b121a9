#include "reference/lz77/window_scan.hpp"

namespace lzcheck::reference {

std::uint32_t match_length(ByteView data, std::size_t position, std::uint32_t distance,
                           std::uint32_t max_length) {
  std::uint32_t length = 0;
  while (length < max_length && position + length < data.size() &&
         data[position + length] == data[position + length - distance]) {
    ++length;
  }
  return length;
}

Match closest_longest_match(ByteView data, std::size_t position, const MatchRules& rules) {
  Match best;
  for (std::uint32_t distance = 1; distance <= rules.window && distance <= position; ++distance) {
    const std::uint32_t length = match_length(data, position, distance, rules.max_length);
    if (length >= rules.min_length && length > best.length) best = {length, distance};
    if (length == rules.max_length || position + length == data.size()) break;  // None is longer.
  }
  return best;
}

LongestMatches all_longest_matches(ByteView data, std::size_t position, const MatchRules& rules) {
  LongestMatches longest;
  for (std::uint32_t distance = 1; distance <= rules.window && distance <= position; ++distance) {
    const std::uint32_t length = match_length(data, position, distance, rules.max_length);
    if (length < rules.min_length) continue;
    if (length > longest.length) longest = {.length = length};
    if (length == longest.length) longest.distances.push_back(distance);
  }
  return longest;
}

}  // namespace lzcheck::reference
