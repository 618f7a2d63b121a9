#pragma once

#include <array>
#include <memory>

#include "optimized/substring/rank_code.hpp"
#include "optimized/substring/substring_counts.hpp"

namespace lzcheck::optimized::substring {

/// The Huffman codes of the window's substrings, with one SubstringCounts for each match length
/// that has occurred. `before` is all the data before a match: it is not empty, and extends that of
/// the previous call.
class WindowCode {
 public:
  explicit WindowCode(unsigned window_bits) : window_(1U << window_bits) {}

  Codeword codeword(ByteView before, std::uint32_t length, std::uint32_t distance) {
    SubstringCounts& counts = open(before, length);
    const Codeword codeword = code_.codeword(counts.rank_of(distance));
    counts.close();
    return codeword;
  }

  struct Found {
    std::uint32_t distance;
    unsigned width;
  };

  /// The closest copy of the substring whose codeword `bits` start with.
  Found find(ByteView before, std::uint32_t length, std::uint64_t bits) {
    SubstringCounts& counts = open(before, length);
    const auto [rank, width] = code_.find(bits);
    const std::uint32_t distance = counts.distance_of(rank);
    counts.close();
    return {distance, width};
  }

 private:
  SubstringCounts& open(ByteView before, std::uint32_t length) {
    std::unique_ptr<SubstringCounts>& counts = by_length_[length];
    if (!counts) counts = std::make_unique<SubstringCounts>(length, window_);
    counts->open(before, scratch_);
    code_.build(counts->at_least());
    return *counts;
  }

  std::uint32_t window_;
  std::array<std::unique_ptr<SubstringCounts>, 259> by_length_;
  Bytes scratch_;
  RankCode code_;
};

}  // namespace lzcheck::optimized::substring
