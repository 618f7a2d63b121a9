#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>

// What the listings of several codecs have in common.
namespace lzcheck::conformance {

/// "0x61 'a'", or "0xe9" for a byte that is not printable ASCII.
inline std::string byte_words(std::uint8_t byte) {
  const std::string number = fmt::format("0x{:02x}", byte);
  return byte >= ' ' && byte <= '~' ? fmt::format("{} '{:c}'", number, byte) : number;
}

}  // namespace lzcheck::conformance
