#pragma once

#include <cstdint>

#include "lzcheck/limits.hpp"

// What the frame encoder and decoder both need.
namespace lzcheck::optimized::lz4 {

enum Magic : std::uint32_t { standard = 0x184D2204, legacy = 0x184C2102, skippable = 0x184D2A50 };

/// The bits of FLG.
enum Flag : unsigned {
  has_dictionary_id = 1,
  has_content_checksum = 4,
  has_content_size = 8,
  has_block_checksums = 16,
  is_independent = 32,
  is_version_1 = 64,
};

inline constexpr std::uint32_t stored_bit = 1U << 31;
inline constexpr std::size_t legacy_maximum = 8 * mebibyte;

constexpr std::size_t maximum_of(unsigned size_code) {
  return std::size_t{1} << (8 + 2 * size_code);
}

}  // namespace lzcheck::optimized::lz4
