#pragma once

#include <bit>
#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::reference::snappy {

/// RFC 3720, 12.1: division by Castagnoli's polynomial, a bit at a time, lowest bit first.
inline std::uint32_t crc32c(ByteView bytes) {
  std::uint32_t remainder = 0xFFFFFFFF;
  for (const std::uint8_t byte : bytes) {
    remainder ^= byte;
    for (int bit = 0; bit < 8; ++bit) remainder = remainder / 2 ^ remainder % 2 * 0x82F63B78;
  }
  return ~remainder;
}

/// Framing format, 3.
inline std::uint32_t masked_crc32c(ByteView bytes) {
  return std::rotr(crc32c(bytes), 15) + 0xA282EAD8;
}

}  // namespace lzcheck::reference::snappy
