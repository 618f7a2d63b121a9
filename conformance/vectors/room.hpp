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

/// The data's size, for a decoder that has to be told it. For an invalid stream it is that of the
/// lenient reading, or an ample one where that is unknown, so that no lack of room hides the fault.
inline std::uint64_t size_to_tell(const Vector& vector) {
  if (vector.expect == Expect::accept || !vector.output.empty()) return vector.output.size();
  return std::min<std::uint64_t>(greatest_lenient_ratio * vector.stream.size(), 16 * mebibyte);
}

}  // namespace lzcheck::conformance
