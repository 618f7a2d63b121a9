#pragma once

#include <cstdint>

namespace lzcheck {

/// The parameters of `lz77` and `lzss`, whose fields have a fixed width.
struct FixedFields {
  unsigned window_bits = 0;      ///< The width of the distance field: 1 to 20.
  unsigned length_bits = 0;      ///< The width of the length field: 1 to 16.
  std::uint32_t min_length = 1;  ///< The shortest match of `lzss`: 1 to 255.
};

}  // namespace lzcheck
