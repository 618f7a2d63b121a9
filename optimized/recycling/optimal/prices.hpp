#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/dynamic_header.hpp"
#include "optimized/recycling/candidates.hpp"

// What messages cost, net of what they recycle. Under proportional recycling a match whose copies
// cost c_1 ... c_k bits costs about -log2(2^-c_1 + ... + 2^-c_k), whichever copy is chosen. So a
// distance has a weight, 2^-c, and a match is priced by the sum of its copies' weights.
namespace lzcheck::optimized::recycling {

/// Prices and counts are fixed-point integers, so every machine makes the same choices. These are
/// one bit, one occurrence, and the fraction bits of a weight.
inline constexpr std::uint32_t bit_price = 256;
inline constexpr std::uint32_t whole_count = 256;
inline constexpr unsigned weight_bits = 40;

/// log2 of a positive number, as a price.
inline std::uint32_t log2_price(std::uint64_t number) {
  // Squaring a number between 1 and 2 doubles its logarithm, and so brings out the next bit of it.
  static constexpr auto fractions = [] {
    std::array<std::uint16_t, 512> table = {};
    for (std::uint64_t index = 0; index < table.size(); ++index) {
      std::uint64_t value = (table.size() + index) << 21;
      unsigned bits = 0;
      for (int place = 0; place < 9; ++place) {
        value = value * value >> 30;
        bits = 2 * bits + static_cast<unsigned>(value >> 31);
        value >>= value >> 31;
      }
      table[index] = static_cast<std::uint16_t>((bits + 1) / 2);
    }
    return table;
  }();
  LZCHECK_ASSERT(number > 0, "the shift is less than the word's width");
  const auto zeros = static_cast<unsigned>(std::countl_zero(number));
  return (63 - zeros) * bit_price + fractions[number << zeros >> 54 & 511];
}

/// The net price of the distance of a match whose copies have this weight.
inline std::uint32_t price_of_weight(std::uint64_t weight) {
  const std::uint32_t logarithm = log2_price(weight | 1);
  return weight_bits * bit_price - std::min(logarithm, weight_bits * bit_price);
}

/// How often each symbol is expected to be written. A match is shared among its copies' symbols.
struct Usage {
  std::array<std::uint32_t, encoder::literal_symbols> literals = {};
  std::array<std::uint32_t, distance_symbols> distances = {};

  /// Huffman codes for the symbols that are used, and for the end of the block.
  encoder::CodeLengths code_lengths() const;
};

struct Prices {
  /// Prices under ideal codes, whose lengths need not be whole bits. An unused symbol gets a high
  /// but finite price.
  explicit Prices(const Usage& usage);
  explicit Prices(const encoder::CodeLengths& code);

  std::array<std::uint32_t, 256> literals;
  std::array<std::uint32_t, max_length + 1> lengths;    ///< With their extra bits.
  std::array<std::uint64_t, distance_symbols> weights;  ///< Of one distance with this symbol.
};

}  // namespace lzcheck::optimized::recycling
