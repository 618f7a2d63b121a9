#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::reference {

/// RFC 1952, 8. `crc` is the CRC-32 of the bytes that came before.
std::uint32_t crc32(ByteView bytes, std::uint32_t crc = 0);

/// RFC 1950, 2.2. `adler` is the Adler-32 of the bytes that came before.
std::uint32_t adler32(ByteView bytes, std::uint32_t adler = 1);

}  // namespace lzcheck::reference
