#pragma once

#include <fmt/core.h>

#include <array>
#include <cstdint>
#include <string>

// What the listings of several codecs have in common.
namespace lzcheck::conformance {

/// "0x61 'a'", or "0xe9" for a byte that is not printable ASCII.
inline std::string byte_words(std::uint8_t byte) {
  const std::string number = fmt::format("0x{:02x}", byte);
  return byte >= ' ' && byte <= '~' ? fmt::format("{} '{:c}'", number, byte) : number;
}

/// "last fixed block", from Deflate's BFINAL and BTYPE.
inline std::string block_words(bool last, unsigned type) {
  constexpr std::array<const char*, 4> types = {"stored", "fixed", "dynamic", "reserved"};
  return fmt::format("{}{} block", last ? "last " : "", types.at(type));
}

}  // namespace lzcheck::conformance
