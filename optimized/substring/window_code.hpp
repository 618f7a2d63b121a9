#pragma once

#include <array>
#include <memory>

#include "optimized/substring/rank_code.hpp"
#include "optimized/substring/substring_counts.hpp"

namespace lzcheck::optimized::substring {

/// The codes of the window's substrings, of every length. `before` is the data before a match: it
/// is not empty, and continues that of the last call.
class WindowCode {
 public:
  explicit WindowCode(unsigned window_bits) : window_(1U << window_bits) {}

  Codeword codeword(ByteView before, std::uint32_t length, std::uint32_t distance) {
    Census& census = open(before, length);
    const Codeword codeword = code_.codeword(census.rank_of(distance));
    census.close();
    return codeword;
  }

  struct Found {
    std::uint32_t distance;
    unsigned width;
  };

  /// The closest copy of the substring whose codeword `bits` start with.
  Found find(ByteView before, std::uint32_t length, std::uint64_t bits) {
    Census& census = open(before, length);
    const auto [rank, width] = code_.find(bits);
    const std::uint32_t distance = census.distance_of(rank);
    census.close();
    return {distance, width};
  }

 private:
  Census& open(ByteView before, std::uint32_t length) {
    std::unique_ptr<Census>& census = by_length_[length];
    if (!census) census = std::make_unique<Census>(length, window_);
    census->open(before, scratch_);
    code_.build(census->at_least());
    return *census;
  }

  std::uint32_t window_;
  std::array<std::unique_ptr<Census>, 259> by_length_;
  Bytes scratch_;
  RankCode code_;
};

}  // namespace lzcheck::optimized::substring
