#pragma once

#include <string>

#include "reference/bytewise/byte_input.hpp"

namespace lzcheck::reference {

/// A match at byte `start` of the input may copy from the `reach` bytes before it.
inline void check_offset(std::uint64_t offset, std::uint64_t reach, std::uint64_t start) {
  if (offset == 0) fail_at(start, ErrorKind::zero_distance, "a match has offset 0");
  if (offset > reach) {
    fail_at(start, ErrorKind::distance_too_far,
            "a match has offset " + std::to_string(offset) + ", but can reach back only " +
                std::to_string(reach));
  }
}

/// Byte by byte, since a match may be longer than its offset.
inline void append_copy(Bytes& data, std::uint64_t length, std::uint64_t offset) {
  for (; length > 0; --length) data.push_back(data[data.size() - offset]);
}

inline void check_limit(std::uint64_t size, std::uint64_t limit, std::uint64_t start) {
  if (size > limit) fail_at(start, ErrorKind::output_limit, "the output exceeds its limit");
}

}  // namespace lzcheck::reference
