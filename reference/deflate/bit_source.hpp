#pragma once

#include <cstdint>
#include <optional>

#include "lzcheck/stream.hpp"

namespace lzcheck::reference {

/// A sequence of bits, taken one at a time.
class BitSource {
 public:
  virtual ~BitSource() = default;

  /// Throws DataError (truncated) at the end of the input.
  virtual unsigned bit() = 0;

  /// How many bits of the input have been taken.
  virtual std::uint64_t offset() const = 0;

  /// RFC 1951, 3.1.1: a data element other than a Huffman code starts with its least significant
  /// bit.
  std::uint32_t number(unsigned bits) {
    std::uint32_t value = 0;
    for (unsigned place = 0; place < bits; ++place) value |= bit() << place;
    return value;
  }
};

/// RFC 1951, 3.1.1: the bits of each byte, starting with the least significant.
class BitReader final : public BitSource {
 public:
  explicit BitReader(Source& source) : source_(source) {}

  unsigned bit() override {
    if (chunk_.empty()) next_chunk();
    const unsigned value = (chunk_.front() >> (offset_ % 8)) & 1U;
    if (++offset_ % 8 == 0) chunk_ = chunk_.subspan(1);
    return value;
  }
  std::uint64_t offset() const override { return offset_; }

  /// The bits from here to the next byte boundary: 0 to 7.
  unsigned bits_to_boundary() const { return static_cast<unsigned>((8 - offset_ % 8) % 8); }

  /// The byte that holds the next bit, if the input has one.
  std::optional<std::uint8_t> peek_byte();

 private:
  void next_chunk();

  Source& source_;
  ByteView chunk_;
  std::uint64_t offset_ = 0;
};

}  // namespace lzcheck::reference
