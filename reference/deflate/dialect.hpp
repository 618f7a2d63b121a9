#pragma once

#include "lzcheck/framing.hpp"
#include "reference/deflate/alphabets.hpp"

// What Deflate64 changes in RFC 1951: docs/formats/deflate64.md, "Lengths and distances".
namespace lzcheck::reference {

inline constexpr unsigned last_length_symbol = 285;

struct Dialect {
  std::uint32_t window;
  SymbolRange last_length;  ///< What symbol 285 stands for.
  unsigned distance_symbols;

  /// For a symbol from 257 to 285.
  constexpr SymbolRange length_range(unsigned symbol) const {
    if (symbol == last_length_symbol) return last_length;
    return length_ranges.at(symbol - first_length_symbol);
  }

  constexpr std::uint32_t longest_match() const {
    return last_length.base + (1U << last_length.extra_bits) - 1;
  }
};

inline constexpr Dialect deflate_dialect = {deflate_window, length_ranges.back(), 30};
inline constexpr Dialect deflate64_dialect = {65536, {16, 3}, 32};

constexpr const Dialect& dialect_of(Framing framing) {
  return framing == Framing::deflate64 ? deflate64_dialect : deflate_dialect;
}

/// Distance symbols 30 and 31, which only Deflate64 has.
inline constexpr std::array<SymbolRange, 2> far_distance_ranges = {{{14, 32769}, {14, 49153}}};

/// For a symbol from 0 to 31.
constexpr SymbolRange distance_range(unsigned symbol) {
  if (symbol < distance_ranges.size()) return distance_ranges[symbol];
  return far_distance_ranges.at(symbol - distance_ranges.size());
}

constexpr unsigned symbol_for_distance(std::uint32_t distance) {
  if (distance <= deflate_window) return range_of(distance, distance_ranges);
  return deflate_dialect.distance_symbols + range_of(distance, far_distance_ranges);
}

/// The symbol that an encoder takes. In both dialects that is 285 for a length of 258 or more.
constexpr unsigned symbol_for_length(std::uint32_t length) {
  return first_length_symbol + range_of(length, length_ranges);
}

}  // namespace lzcheck::reference
