#pragma once

#include <cstdint>
#include <span>

namespace lzcheck::optimized::encoder {

/// The most symbols in an alphabet.
inline constexpr std::size_t max_symbols = 288;

/// The code lengths that GNU gzip gives an alphabet of three symbols or more, none above `limit`,
/// which is at most 15. The code is always complete: if fewer than two symbols occur, unused ones
/// are added.
void huffman_lengths(std::span<const std::uint32_t> counts, std::span<std::uint8_t> lengths,
                     unsigned limit = 15);

/// The canonical codewords of RFC 1951, 3.2.2, each with its first bit as the least significant.
void assign_codewords(std::span<const std::uint8_t> lengths, std::span<std::uint16_t> codewords);

}  // namespace lzcheck::optimized::encoder
