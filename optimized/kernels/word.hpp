#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace lzcheck::optimized {

/// An unaligned little-endian load of 8 bytes.
inline std::uint64_t word_at(const std::uint8_t* bytes) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

}  // namespace lzcheck::optimized
