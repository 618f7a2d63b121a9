#pragma once

#include <cstdint>

#include "lzcheck/limits.hpp"

// The numbers of the LZ4 frame format 1.6.4.
namespace lzcheck::reference::lz4 {

inline constexpr std::uint32_t frame_magic = 0x184D2204;
inline constexpr std::uint32_t legacy_magic = 0x184C2102;
inline constexpr std::uint32_t skippable_magic = 0x184D2A50;  ///< The first of sixteen.

// The bits of FLG.
inline constexpr unsigned version_bits = 0xC0;
inline constexpr unsigned version_1 = 0x40;
inline constexpr unsigned independence_flag = 0x20;
inline constexpr unsigned block_checksum_flag = 0x10;
inline constexpr unsigned content_size_flag = 0x08;
inline constexpr unsigned content_checksum_flag = 0x04;
inline constexpr unsigned reserved_flag = 0x02;
inline constexpr unsigned dictionary_flag = 0x01;

inline constexpr unsigned reserved_bd_bits = 0x8F;

/// In a block's size: its data is not compressed.
inline constexpr std::uint32_t stored_flag = 0x80000000;

inline constexpr std::size_t max_offset = 65535;

inline constexpr std::size_t legacy_block_data = 8 * mebibyte;

/// No block of 8 MiB is longer, if it has nothing but literals.
inline constexpr std::size_t legacy_block_size = legacy_block_data + legacy_block_data / 255 + 16;

/// For the codes 4 to 7 of BD.
inline std::size_t block_maximum(std::uint64_t code) { return std::size_t{256} << (2 * code); }

}  // namespace lzcheck::reference::lz4
