#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::optimized::snappy {

std::uint32_t crc32c(ByteView bytes);

/// As a chunk stores it.
std::uint32_t masked_crc32c(ByteView bytes);

}  // namespace lzcheck::optimized::snappy
