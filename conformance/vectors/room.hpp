#pragma once

#include <algorithm>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

/// No lenient reading of an invalid vector expands it more than this. It is 258 bytes for 2 bits.
inline constexpr std::uint64_t greatest_lenient_ratio = 1032;

/// More output than any decoder writes for the stream, however it reads an invalid one.
inline std::uint64_t room_to_decode(const Vector& vector) {
  if (vector.expect == Expect::accept) return vector.output.size() + mebibyte;
  const std::uint64_t conceivable =
      std::min<std::uint64_t>(greatest_lenient_ratio * vector.stream.size(), max_payload_data);
  return std::max(vector.output.size(), conceivable) + 16 * mebibyte;
}

}  // namespace lzcheck::conformance
