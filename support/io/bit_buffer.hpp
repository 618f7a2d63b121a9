#pragma once

#include <cstdint>
#include <utility>

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

/// Bits in memory, packed into each byte from the least significant one on.
class BitBuffer {
 public:
  /// The low `count` bits of `value`, at most 32, least significant first.
  void put(std::uint32_t value, unsigned count) {
    pending_ |= (value & ((std::uint64_t{1} << count) - 1)) << pending_count_;
    for (pending_count_ += count; pending_count_ >= 8; pending_count_ -= 8) {
      bytes_.push_back(static_cast<std::uint8_t>(pending_));
      pending_ >>= 8;
    }
  }

  /// Whole bytes, at any bit offset.
  void put(ByteView bytes) {
    if (pending_count_ == 0) return append(bytes_, bytes);
    for (const std::uint8_t byte : bytes) put(byte, 8);
  }

  /// The low bits of `padding`, up to the next byte boundary.
  void pad(unsigned padding = 0) { put(padding, bits_to_boundary()); }

  unsigned bits_to_boundary() const { return (8 - pending_count_) % 8; }
  std::uint64_t bit_count() const { return 8 * bytes_.size() + pending_count_; }

  /// The bytes that are full. They stay open to change, for fields that are filled in later.
  Bytes& whole_bytes() { return bytes_; }

  /// The bits after those bytes, and their count.
  std::pair<std::uint64_t, unsigned> pending() const { return {pending_, pending_count_}; }

  /// All the bits, with zeros up to a whole byte.
  Bytes finish() && {
    pad();
    return std::move(bytes_);
  }

 private:
  Bytes bytes_;
  std::uint64_t pending_ = 0;
  unsigned pending_count_ = 0;
};

}  // namespace lzcheck::inline support
