#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "optimized/assert.hpp"

namespace lzcheck::optimized::encoder {

/// Packs bits into bytes, least significant first, with no branch: each `put` stores a whole word
/// and advances past the bytes that are complete. The buffer therefore needs `slack` spare bytes at
/// its end, and always holds the unfinished byte already.
struct BitPacker {
  static constexpr std::size_t slack = 8;

  std::uint8_t* next;       ///< The unfinished byte.
  std::uint64_t bits = 0;   ///< The bits of that byte so far.
  std::uint64_t count = 0;  ///< How many: fewer than 8.

  /// `width` is at most 56, and `value` has no bit beyond it.
  void put(std::uint64_t value, std::uint64_t width) {
    static_assert(std::endian::native == std::endian::little);
    LZCHECK_ASSERT(width <= 56 && value >> width == 0,
                   "the value fits in the word beside up to 7 pending bits");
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
