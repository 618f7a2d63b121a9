#pragma once

#include <bit>
#include <cstdint>

#include "lzcheck/token.hpp"
#include "optimized/assert.hpp"

// Deflate's length and distance symbols, by arithmetic: past the first few, each power of two is
// split among four length symbols or two distance symbols.
namespace lzcheck::optimized::encoder {

inline constexpr std::uint32_t min_length = 3;
inline constexpr std::uint32_t max_length = 258;
inline constexpr unsigned end_of_block = 256;
inline constexpr unsigned literal_symbols = 286;
inline constexpr unsigned distance_symbols = 30;

/// The extra bits of symbol 285 in Deflate64. The functions on lengths below are for Deflate.
inline constexpr unsigned long_length_bits = 16;

/// From 257 to 285.
constexpr unsigned length_symbol(std::uint32_t length) {
  if (length == max_length) return 285;
  const std::uint32_t offset = length - min_length;
  const auto extra_bits = static_cast<unsigned>(29 - std::countl_zero(offset | 4));
  return 257 + 4 * extra_bits + (offset >> extra_bits);
}

/// For any literal/length symbol.
constexpr unsigned length_extra_bits(unsigned symbol) {
  return symbol < 265 || symbol == 285 ? 0 : (symbol - 261) / 4;
}

constexpr std::uint32_t length_extra(std::uint32_t length) {
  return (length - min_length) & ((1U << length_extra_bits(length_symbol(length))) - 1);
}

constexpr unsigned distance_symbol(std::uint32_t distance) {
  const std::uint32_t offset = distance - 1;
  const auto extra_bits = static_cast<unsigned>(30 - std::countl_zero(offset | 2));
  return 2 * extra_bits + (offset >> extra_bits);
}

constexpr unsigned distance_extra_bits(unsigned symbol) { return symbol < 2 ? 0 : symbol / 2 - 1; }

/// The least distance of a symbol.
constexpr std::uint32_t distance_base(unsigned symbol) {
  return 1 + (symbol < 2 ? symbol : (2 + symbol % 2) << distance_extra_bits(symbol));
}

/// A token in one word. Its head is the literal or the length, and its tail is the distance symbol.
/// Literals have a dummy tail, so counting and coding a token index the same two tables whatever
/// its kind, with no branch.
class PackedToken {
 public:
  static constexpr unsigned heads = 512;

  PackedToken() = default;

  static constexpr PackedToken literal(std::uint8_t byte) {
    return PackedToken(byte | distance_symbols << 9);
  }
  static constexpr PackedToken match(std::uint32_t length, std::uint32_t distance) {
    LZCHECK_ASSERT(
        length >= min_length && length <= max_length && distance >= 1 && distance <= 32768,
        "the fields do not overlap");
    return PackedToken(head_of(length) | distance_symbol(distance) << 9 | distance << 16);
  }
  static constexpr unsigned head_of(std::uint32_t length) { return 256 + length - min_length; }

  /// A literal's byte, or `head_of` a match's length.
  constexpr unsigned head() const { return word_ % heads; }

  /// The distance symbol; for a literal, 30, which no distance has.
  constexpr unsigned tail() const { return word_ >> 9 & 31; }

  constexpr bool is_literal() const { return distance() == 0; }
  constexpr std::uint32_t distance() const { return word_ >> 16; }
  constexpr std::uint32_t length() const { return is_literal() ? 1 : head() - 256 + min_length; }

  constexpr Token unpacked() const {
    return is_literal() ? Token::literal(static_cast<std::uint8_t>(head()))
                        : Token::match(length(), distance());
  }

 private:
  explicit constexpr PackedToken(std::uint32_t word) : word_(word) {}

  std::uint32_t word_;
};

}  // namespace lzcheck::optimized::encoder
