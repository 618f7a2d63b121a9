#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::optimized {

/// The CRC-32 of gzip. `crc` is that of the bytes that came before.
std::uint32_t crc32(ByteView bytes, std::uint32_t crc = 0);

/// The Adler-32 of zlib. `adler` is that of the bytes that came before.
std::uint32_t adler32(ByteView bytes, std::uint32_t adler = 1);

}  // namespace lzcheck::optimized
