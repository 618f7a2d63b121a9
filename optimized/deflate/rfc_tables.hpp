#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

// The tables of RFC 1951 that the encoder and the decoder both need.
namespace lzcheck::optimized {

/// The order in which a dynamic header gives the lengths of the code length code.
inline constexpr std::array<std::uint8_t, 19> length_code_order = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

inline constexpr auto fixed_literal_lengths = [] {
  std::array<std::uint8_t, 288> lengths = {};
  lengths.fill(8);
  std::fill(&lengths[144], &lengths[256], 9);
  std::fill(&lengths[256], &lengths[280], 7);
  return lengths;
}();

inline constexpr std::uint8_t fixed_distance_length = 5;

}  // namespace lzcheck::optimized
