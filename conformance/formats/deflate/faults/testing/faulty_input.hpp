#pragma once

#include "conformance/formats/deflate/faults/testing/fault.hpp"
#include "lzcheck/bytes.hpp"

namespace lzcheck::conformance::faults {

/// Reads the bits of a stream.
class Input : FaultyPart {
 public:
  Input(Fault fault, ByteView bytes) : FaultyPart(fault), bytes_(bytes) {}

  std::uint32_t bit() {
    const std::size_t index = offset_ / 8;
    const std::size_t zeros_past_end = has(Fault::zeros_read_past_end)           ? 8
                                       : has(Fault::one_zero_byte_read_past_end) ? 1
                                                                                 : 0;
    if (index >= bytes_.size() + zeros_past_end) throw EndOfInput{};
    const std::size_t place = offset_++;
    return index < bytes_.size() && place < buffered_until_ ? (bytes_[index] >> place % 8) & 1U : 0;
  }

  std::uint32_t bits(unsigned count) {
    if (count == 8 && offset_ % 8 == 0 && bits_left() > 0 && offset_ + 8 <= buffered_until_) {
      offset_ += 8;
      return bytes_[offset_ / 8 - 1];
    }
    std::uint32_t value = 0;
    for (unsigned place = 0; place < count; ++place) value |= bit() << place;
    return value;
  }

  /// Until the next call, only `count` bits are in the bit buffer, and zeros follow them.
  void refill(std::size_t count = SIZE_MAX / 2) { buffered_until_ = offset_ + count; }

  std::uint32_t align() { return bits(static_cast<unsigned>((8 - offset_ % 8) % 8)); }

  /// Whether the next `count` bits cross a boundary, for a decoder that reads 64 KiB at a time.
  bool spans_buffers(std::size_t count) const {
    return offset_ / 8 / 65536 != (offset_ + count - 1) / 8 / 65536;
  }

  std::size_t offset() const { return offset_; }
  std::size_t bits_left() const { return bytes_.size() * 8 - std::min(offset_, bytes_.size() * 8); }
  ByteView bytes() const { return bytes_; }

 private:
  ByteView bytes_;
  std::size_t offset_ = 0;
  std::size_t buffered_until_ = SIZE_MAX;
};

}  // namespace lzcheck::conformance::faults
