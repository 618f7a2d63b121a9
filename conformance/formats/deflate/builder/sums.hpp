#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::conformance::flate {

/// What zlib and gzip trailers say of some data. The sums of a concatenation follow from those of
/// its parts, so gigabytes of repeats are never read.
struct Sums {
  std::uint32_t crc32 = 0;
  std::uint32_t adler32 = 1;
  std::uint64_t size = 0;

  static Sums of(ByteView data);
  Sums followed_by(const Sums& next) const;
  Sums repeated(std::uint64_t times) const;

  bool operator==(const Sums&) const = default;
};

constexpr std::uint32_t byte_swapped(std::uint32_t word) {
  return word << 24 | (word & 0xFF00) << 8 | (word >> 8 & 0xFF00) | word >> 24;
}

/// `data` and four more bytes, which make its CRC-32 `wanted`.
Bytes with_crc32(Bytes data, std::uint32_t wanted);

}  // namespace lzcheck::conformance::flate
