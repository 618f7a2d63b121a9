#include "reference/deflate/checksums.hpp"

#include <array>

namespace lzcheck::reference {
namespace {

/// Each byte's remainder by the polynomial, found by long division.
constexpr std::array<std::uint32_t, 256> byte_remainders = [] {
  std::array<std::uint32_t, 256> remainders = {};
  for (std::uint32_t byte = 0; byte < 256; ++byte) {
    std::uint32_t remainder = byte;
    for (int bit = 0; bit < 8; ++bit) {
      remainder = remainder % 2 == 1 ? (remainder / 2) ^ 0xEDB88320 : remainder / 2;
    }
    remainders[byte] = remainder;
  }
  return remainders;
}();

}  // namespace

std::uint32_t crc32(ByteView bytes, std::uint32_t crc) {
  std::uint32_t remainder = ~crc;
  for (const std::uint8_t byte : bytes) {
    remainder = (remainder / 256) ^ byte_remainders[(remainder % 256) ^ byte];
  }
  return ~remainder;
}

std::uint32_t adler32(ByteView bytes, std::uint32_t adler) {
  // "s1 is the sum of all bytes, s2 is the sum of all s1 values. Both sums are done modulo 65521."
  std::uint32_t s1 = adler % 65536;
  std::uint32_t s2 = adler / 65536;
  for (const std::uint8_t byte : bytes) {
    s1 = (s1 + byte) % 65521;
    s2 = (s2 + s1) % 65521;
  }
  return s2 * 65536 + s1;
}

}  // namespace lzcheck::reference
