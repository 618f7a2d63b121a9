#pragma once

#include <array>
#include <string>
#include <string_view>

// For the listings of Deflate, and of the formats that have its blocks.
namespace lzcheck::conformance {

/// By BTYPE.
inline constexpr std::array<std::string_view, 4> block_type_names = {"stored", "fixed", "dynamic",
                                                                     "reserved"};

/// "last fixed block", from BFINAL and BTYPE.
inline std::string block_words(bool last, unsigned type) {
  return (last ? "last " : "") + std::string(block_type_names.at(type)) + " block";
}

}  // namespace lzcheck::conformance
