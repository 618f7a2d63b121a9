#include "reference/lz77/gutmann_matcher.hpp"

#include <algorithm>
#include <bit>

#include "lzcheck/error.hpp"
#include "reference/lz77/window_scan.hpp"

namespace lzcheck::reference {
namespace {

/// The paper names no hash and no table size. Ours is the pair's value modulo this prime.
constexpr std::size_t table_size = 8191;

}  // namespace

GutmannMatcher::GutmannMatcher(ByteView data, const MatchRules& rules, HalfMatch half_match,
                               std::uint32_t max_candidates)
    : data_(data),
      rules_(rules),
      half_match_(half_match),
      max_candidates_(max_candidates),
      table_(table_size),
      links_(std::bit_ceil(std::min<std::size_t>(rules.window, data.size()))) {
  if (rules.min_length < 2) throw UsageError("Gutmann's matcher finds no match under 2 bytes");
}

Match GutmannMatcher::closest_longest(std::size_t position) {
  const std::size_t limit = std::min<std::size_t>(rules_.max_length, data_.size() - position);
  if (limit < rules_.min_length) return {};

  // "Assume that at some stage we have a longest match of length λ, and are looking for a string
  // of length λ+1." At first, that is the shortest string that counts as a match.
  Match best;
  std::uint32_t lambda = rules_.min_length - 1;
  Link candidate = chain_start(position);
  std::uint32_t half = half_match_offset(position, lambda);

  // Step 1: check that this position is still valid. Step 5: step to the next in the chain.
  for (std::uint32_t tried = 0;
       in_window(candidate, position) && lambda < limit && tried < max_candidates_;
       candidate = link_of(*candidate), ++tried) {
    const auto distance = static_cast<std::uint32_t>(position - *candidate);
    const std::uint32_t length = test(position, distance, lambda, half);
    if (length > lambda) {
      best = {length, distance};
      lambda = length;
      half = half_match_offset(position, lambda);
    }
  }
  return best;
}

/// The paper stops at one match. A second pass, with λ one less, finds all of that length.
LongestMatches GutmannMatcher::all_longest(std::size_t position) {
  LongestMatches longest = {.length = closest_longest(position).length};
  if (longest.length == 0) return longest;
  const std::uint32_t lambda = longest.length - 1;
  const std::uint32_t half = half_match_offset(position, lambda);
  for (Link candidate = chain_start(position); in_window(candidate, position);
       candidate = link_of(*candidate)) {
    const auto distance = static_cast<std::uint32_t>(position - *candidate);
    if (test(position, distance, lambda, half) > lambda) longest.distances.push_back(distance);
  }
  return longest;
}

std::size_t GutmannMatcher::pair_hash(std::size_t position) const {
  return (std::size_t{data_[position]} * 256 + data_[position + 1]) % table_size;
}

/// The links form a ring whose size is a power of two.
GutmannMatcher::Link& GutmannMatcher::link_of(std::size_t position) {
  return links_[position & (links_.size() - 1)];
}

/// "Pairs of adjacent bytes are hashed and used to index a table which defines links through the
/// array, connecting byte pairs of like hash values."
GutmannMatcher::Link GutmannMatcher::chain_start(std::size_t position) {
  for (; linked_ < position; ++linked_) {
    link_of(linked_) = table_[pair_hash(linked_)];
    table_[pair_hash(linked_)] = static_cast<std::uint32_t>(linked_);
    ++frequencies_[data_[linked_]];
  }
  return table_[pair_hash(position)];
}

bool GutmannMatcher::in_window(Link candidate, std::size_t position) const {
  return candidate && position - *candidate <= rules_.window;
}

std::uint32_t GutmannMatcher::half_match_offset(std::size_t position, std::uint32_t lambda) const {
  // "At about the midpoint of the known best string."
  std::uint32_t half = lambda / 2;
  if (half_match_ == HalfMatch::midpoint || lambda <= 2) return half;

  // "Select as the half-match byte one with a low probability." Candidates on the same hash chain
  // almost always share the first two bytes, so those would eliminate nothing, however rare.
  half = std::max(half, 2U);
  for (std::uint32_t offset = 2; offset < lambda; ++offset) {
    if (frequencies_[data_[position + offset]] < frequencies_[data_[position + half]])
      half = offset;
  }
  return half;
}

/// Steps 2 to 4. Returns the candidate's length, or 0 if it is eliminated before that is known.
std::uint32_t GutmannMatcher::test(std::size_t position, std::uint32_t distance,
                                   std::uint32_t lambda, std::uint32_t half) {
  const auto agree_at = [&](std::uint32_t offset) {
    ++counters_.bytes_compared;
    return data_[position + offset] == data_[position + offset - distance];
  };
  ++counters_.candidates;

  // Step 2: compare the mismatch bytes, "one beyond the known best length".
  if (!agree_at(lambda)) {
    ++counters_.failed_mismatch;
    return 0;
  }
  // Step 3: compare the half-match bytes.
  if (!agree_at(half)) {
    ++counters_.failed_half_match;
    return 0;
  }
  // Step 4: do a full comparison of the two strings, and "extend the match as far as possible".
  ++counters_.full_comparisons;
  const std::uint32_t length = match_length(data_, position, distance, rules_.max_length);
  const bool met_a_difference = length < rules_.max_length && position + length < data_.size();
  counters_.bytes_compared += length + (met_a_difference ? 1 : 0);
  return length;
}

}  // namespace lzcheck::reference
