#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

/// The low `size` bytes of `value`, least significant first.
inline Bytes to_little_endian(std::uint64_t value, std::size_t size) {
  Bytes bytes(size);
  for (std::size_t at = 0; at < size; ++at) bytes[at] = static_cast<std::uint8_t>(value >> 8 * at);
  return bytes;
}

/// Of at most four bytes.
inline std::uint32_t from_little_endian(ByteView bytes) {
  std::uint32_t value = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) value |= std::uint32_t{bytes[at]} << 8 * at;
  return value;
}

}  // namespace lzcheck::inline support
