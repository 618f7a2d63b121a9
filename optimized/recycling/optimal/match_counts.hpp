#pragma once

#include <array>
#include <span>
#include <vector>

#include "lzcheck/bytes.hpp"
#include "optimized/assert.hpp"
#include "optimized/lz77/match_finder.hpp"
#include "optimized/recycling/candidates.hpp"

namespace lzcheck::optimized::recycling {

/// `count` distances with one symbol, at which exactly `length` bytes match.
struct Copies {
  std::uint16_t length;
  std::uint8_t symbol;
  std::uint8_t count;
};

/// For each position in a range of the data, the number of matches of each length and distance
/// symbol. It is computed once and reused by every round of parsing. It always includes the longest
/// match, but of a very frequent string only the closest copies. Missing copies can only make a
/// match's price too high, never too low.
class MatchCounts {
 public:
  /// The caller keeps `data` alive.
  explicit MatchCounts(ByteView data);

  /// Counts at the positions from `begin` to `end`, which follow those of the last call.
  void count_range(std::size_t begin, std::size_t end);

  ByteView data() const { return data_; }

  /// Longest first. A length may reach past `end`.
  std::span<const Copies> at(std::size_t position) const {
    LZCHECK_ASSERT(position >= begin_ && position - begin_ + 1 < starts_.size(),
                   "the position is in the range that was counted");
    const std::uint32_t* const start = &starts_[position - begin_];
    return {copies_.data() + start[0], copies_.data() + start[1]};
  }

 private:
  void count_at(std::size_t position, Match longest);
  void note(unsigned length, unsigned distance);
  void collect();

  ByteView data_;
  MatchFinder finder_;
  std::vector<GramChains> chains_;  ///< Longest gram first.
  std::size_t linked_ = 0;
  std::size_t begin_ = 0;
  std::vector<std::uint32_t> starts_;
  std::vector<Copies> copies_;

  // The counts at one position, and a bit for each length and symbol that has one.
  std::array<std::array<std::uint8_t, 32>, max_length + 1> counts_ = {};
  std::array<std::uint32_t, max_length + 1> symbols_ = {};
  std::array<std::uint64_t, max_length / 64 + 1> lengths_ = {};
};

}  // namespace lzcheck::optimized::recycling
