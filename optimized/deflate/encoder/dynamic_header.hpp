#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "optimized/deflate/encoder/symbols.hpp"

namespace lzcheck::optimized::encoder {

/// The lengths of a block's two codes, with room for the symbols that only the fixed codes have.
struct CodeLengths {
  std::array<std::uint8_t, 288> literals = {};
  std::array<std::uint8_t, 32> distances = {};
};

/// Up to 16 bits of a stream, the first as the least significant.
struct BitField {
  std::uint16_t value;
  std::uint16_t width;
};

/// The fields from HLIT to the last code length (RFC 1951, 3.2.7), run-length coded as GNU gzip
/// does.
class DynamicHeader {
 public:
  explicit DynamicHeader(const CodeLengths& lengths);

  std::span<const BitField> fields() const { return std::span(fields_).first(count_); }
  std::size_t bits() const { return bits_; }

 private:
  void add(std::size_t value, unsigned width);

  std::array<BitField, 3 + 19 + 288 + 32> fields_;
  std::size_t count_ = 0;
  std::size_t bits_ = 0;
};

}  // namespace lzcheck::optimized::encoder
