#pragma once

#include <algorithm>

#include "conformance/vectors/vector.hpp"

namespace lzcheck::conformance {

/// More output than any decoder writes for the stream. An invalid one may be read in any way, but
/// none yields more than Deflate's highest ratio.
inline std::uint64_t room_to_decode(const Vector& vector) {
  if (vector.expect == Expect::accept) return vector.output.size() + mebibyte;
  const std::uint64_t conceivable =
      std::min<std::uint64_t>(1032 * vector.stream.size(), max_payload_data);
  return std::max(vector.output.size(), conceivable) + 16 * mebibyte;
}

}  // namespace lzcheck::conformance
