#pragma once

#include <cstdint>

namespace lzcheck {

/// "The next `length` bytes are a copy of those `distance` bytes back." Length 0 is no match.
struct Match {
  std::uint32_t length = 0;
  std::uint32_t distance = 0;

  bool operator==(const Match&) const = default;
};

/// One message of an LZ77 parse: a literal byte or a match.
struct Token {
  std::uint32_t length = 1;    ///< The number of data bytes that the token covers.
  std::uint32_t distance = 0;  ///< 0 for a literal.
  std::uint8_t byte = 0;       ///< 0 for a match.

  static constexpr Token literal(std::uint8_t byte) { return {1, 0, byte}; }
  static constexpr Token match(std::uint32_t length, std::uint32_t distance) {
    return {length, distance, 0};
  }

  constexpr bool is_literal() const { return distance == 0; }
  bool operator==(const Token&) const = default;
};

}  // namespace lzcheck
