#pragma once

#include <array>
#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::optimized {

/// `remainder` * x^`power` modulo a polynomial of degree 32. Bit 31 is the coefficient of x^0.
constexpr std::uint32_t times_x(std::uint32_t polynomial, std::uint32_t remainder,
                                std::size_t power) {
  for (; power > 0; --power) remainder = (remainder >> 1) ^ ((remainder & 1) * polynomial);
  return remainder;
}

/// Arithmetic modulo the polynomial of a CRC of 32 bits, which is given in reflected form.
template <std::uint32_t Reflected>
struct CrcPolynomial {
  /// The factors that move the low and the high half of a 16-byte block `bytes` towards the end of
  /// the message. The halves lie 64 powers apart, and a carry-less product of reflected operands of
  /// 64 and 32 bits, read as 128 bits, gains a factor of x^33.
  static constexpr std::array<std::uint64_t, 2> fold_factors(std::size_t bytes) {
    constexpr std::uint32_t one = 0x80000000;
    return {times_x(Reflected, one, 8 * bytes + 64 - 33), times_x(Reflected, one, 8 * bytes - 33)};
  }

  /// Entry [n][byte] is what `byte` adds to the remainder when n more bytes follow it.
  static constexpr auto slices = [] {
    std::array<std::array<std::uint32_t, 256>, 8> tables = {};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
      std::uint32_t remainder = byte;
      for (auto& table : tables) table[byte] = remainder = times_x(Reflected, remainder, 8);
    }
    return tables;
  }();

  /// The remainder after `bytes`, by slicing-by-8: eight independent look-ups for eight bytes.
  static std::uint32_t divide(ByteView bytes, std::uint32_t remainder) {
    for (; bytes.size() >= 8; bytes = bytes.subspan(8)) {
      const std::uint64_t before = remainder;
      remainder = 0;
#pragma GCC unroll 8
      for (std::size_t n = 0; n < 8; ++n) {
        remainder ^= slices[n][(bytes[7 - n] ^ before >> (56 - 8 * n)) & 0xFF];
      }
    }
    for (const std::uint8_t byte : bytes) {
      remainder = slices[0][(remainder ^ byte) & 0xFF] ^ remainder >> 8;
    }
    return remainder;
  }
};

using Crc32Polynomial = CrcPolynomial<0xEDB88320>;

}  // namespace lzcheck::optimized
