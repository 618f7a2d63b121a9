#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace lzcheck::optimized::encoder {

/// Packs bits into bytes, least significant first. Each `put` stores a whole word, so the buffer
/// needs `slack` bytes past the last one, and the unfinished byte is always in it.
struct BitPacker {
  static constexpr std::size_t slack = 8;

  std::uint8_t* next;       ///< The unfinished byte.
  std::uint64_t bits = 0;   ///< Its bits.
  std::uint64_t count = 0;  ///< Fewer than 8.

  /// `width` is at most 56, and `value` has no bit beyond it.
  void put(std::uint64_t value, std::uint64_t width) {
    static_assert(std::endian::native == std::endian::little);
    bits |= value << count;
    count += width;
    std::memcpy(next, &bits, sizeof bits);
    next += count / 8;
    bits >>= count & 56;
    count %= 8;
  }

  void pad_to_byte() { put(0, (8 - count) % 8); }
};

}  // namespace lzcheck::optimized::encoder
