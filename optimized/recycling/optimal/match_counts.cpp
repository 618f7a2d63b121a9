#include "optimized/recycling/optimal/match_counts.hpp"

#include <algorithm>
#include <utility>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/window.hpp"

namespace lzcheck::optimized::recycling {
namespace {

/// The limit on steps along each chain. It also bounds each count of copies, so that one fits in a
/// byte.
constexpr unsigned most_steps = 128;

/// Where a long match exists, shorter ones hardly matter, and in a run there are very many of them.
constexpr unsigned long_match = 32;
constexpr unsigned most_steps_under_long_match = 16;

constexpr std::size_t link_batch = 4096;

unsigned match_length(const std::uint8_t* here, std::size_t distance, unsigned limit) {
  unsigned length = 0;
  for (; length + 8 <= limit; length += 8) {
    const std::uint64_t difference = word_at(here + length) ^ word_at(here + length - distance);
    if (difference != 0) return length + static_cast<unsigned>(std::countr_zero(difference)) / 8;
  }
  while (length < limit && here[length] == *(here + length - distance)) ++length;
  return length;
}

}  // namespace

MatchCounts::MatchCounts(ByteView data)
    : data_(data), finder_(data, {window, min_length, max_length}) {
  for (const unsigned gram : {12U, 6U, 3U}) chains_.emplace_back(gram, window, window + link_batch);
}

void MatchCounts::count_range(std::size_t begin, std::size_t end) {
  begin_ = begin;
  starts_.assign(1, 0);
  copies_.clear();
  for (std::size_t position = begin; position < end;) {
    const Match longest = finder_.closest_longest(position);
    if (longest.length > 0) count_at(position, longest);
    // Well inside a long repeat the longest match is always best, so the positions that it covers
    // need no counts.
    const bool inside_long_repeat =
        longest.length == max_length && position + 2 * std::size_t{max_length} <= end &&
        match_length(&data_[position + max_length], longest.distance, max_length) == max_length;
    const std::size_t step = inside_long_repeat ? max_length : 1;
    starts_.insert(starts_.end(), step, static_cast<std::uint32_t>(copies_.size()));
    position += step;
  }
}

/// Each chain counts the lengths from its gram up to the next longer gram.
void MatchCounts::count_at(std::size_t position, Match longest) {
  while (linked_ <= position) {
    const std::size_t end = std::min(linked_ + link_batch, data_.size());
    for (GramChains& chains : chains_) chains.add(data_, linked_, end);
    linked_ = end;
  }
  const std::size_t reach = std::min<std::size_t>(position, window);
  const auto limit =
      static_cast<unsigned>(std::min<std::size_t>(data_.size() - position, max_length));
  const unsigned allowed = longest.length < long_match ? most_steps : most_steps_under_long_match;
  unsigned above = max_length + 1;
  for (const GramChains& chains : chains_) {
    const auto least = static_cast<unsigned>(chains.gram());
    std::size_t distance = least <= longest.length ? chains.link(position) : SIZE_MAX;
    // Comparing whole words is quicker than stopping at `above`.
    const unsigned compared = std::min(limit, (above + 7) / 8 * 8);
    for (unsigned steps = 0; distance <= reach && steps < allowed; ++steps) {
      const unsigned length = match_length(&data_[position], distance, compared);
      if (length >= least && length < above) note(length, static_cast<unsigned>(distance));
      distance += chains.link(position - distance);
    }
    above = least;
  }
  if (symbols_[longest.length] == 0) note(longest.length, longest.distance);
  collect();
}

void MatchCounts::note(unsigned length, unsigned distance) {
  const unsigned symbol = distance_symbol(distance);
  LZCHECK_ASSERT(length <= max_length && counts_[length][symbol] < UINT8_MAX,
                 "the step limit keeps a count within a byte");
  ++counts_[length][symbol];
  symbols_[length] |= 1U << symbol;
  lengths_[length / 64] |= std::uint64_t{1} << length % 64;
}

void MatchCounts::collect() {
  for (std::size_t word = lengths_.size(); word-- > 0;) {
    while (lengths_[word] != 0) {
      const auto bit = static_cast<unsigned>(63 - std::countl_zero(lengths_[word]));
      lengths_[word] ^= std::uint64_t{1} << bit;
      const auto length = static_cast<std::uint16_t>(64 * word + bit);
      for (std::uint32_t left = std::exchange(symbols_[length], 0); left != 0; left &= left - 1) {
        const auto symbol = static_cast<std::uint8_t>(std::countr_zero(left));
        copies_.push_back({length, symbol, std::exchange(counts_[length][symbol], 0)});
      }
    }
  }
}

}  // namespace lzcheck::optimized::recycling
