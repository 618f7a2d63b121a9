#pragma once

#include <cstdint>
#include <string_view>

// The numbers of Snappy's framing format, section 4.
namespace lzcheck::reference::snappy {

inline constexpr std::uint8_t compressed_chunk = 0x00;
inline constexpr std::uint8_t uncompressed_chunk = 0x01;
inline constexpr std::uint8_t first_skippable_chunk = 0x80;
inline constexpr std::uint8_t padding_chunk = 0xFE;
inline constexpr std::uint8_t identifier_chunk = 0xFF;

inline constexpr std::string_view identifier = "sNaPpY";
inline constexpr std::size_t max_chunk_data = 65536;

}  // namespace lzcheck::reference::snappy
