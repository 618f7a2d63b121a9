#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::optimized {

/// The CRC-32 of gzip. To continue a checksum, pass the result for the earlier bytes as `crc`.
std::uint32_t crc32(ByteView bytes, std::uint32_t crc = 0);

/// The Adler-32 of zlib. To continue a checksum, pass the result for the earlier bytes as `adler`.
std::uint32_t adler32(ByteView bytes, std::uint32_t adler = 1);

}  // namespace lzcheck::optimized
