#pragma once

#include <algorithm>

#include "lzcheck/bytes.hpp"
#include "optimized/deflate/inflate/bit_input.hpp"

namespace lzcheck::optimized::channel {

/// Bits that leave in the order in which they came. A number's lowest bit is its first.
class BitQueue {
 public:
  explicit BitQueue(ByteView bytes = {}) {
    for (const std::uint8_t byte : bytes) push(byte, 8);
  }

  std::uint64_t size() const { return end_ - front_; }

  /// How many bits have left.
  std::uint64_t taken() const { return front_; }

  /// The low `count` bits, at most 63.
  void push(std::uint64_t number, unsigned count) {
    number = inflate::low_bits(number, count);
    words_.resize(end_ / 64 + 3);
    words_[end_ / 64] |= number << end_ % 64;
    words_[end_ / 64 + 1] = number >> 1 >> (63 - end_ % 64);
    end_ += count;
  }

  /// At most 63 bits. Zeros make up for those that are not there.
  std::uint64_t take(unsigned count) {
    const std::uint64_t* const word = &words_[front_ / 64];
    const std::uint64_t next = word[0] >> front_ % 64 | word[1] << 1 << (63 - front_ % 64);
    front_ = std::min(front_ + count, end_);
    return inflate::low_bits(next, count);
  }

  /// Up to `most` whole bytes.
  Bytes take_bytes(std::size_t most) {
    Bytes bytes(std::min<std::uint64_t>(most, size() / 8));
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(take(8));
    return bytes;
  }

 private:
  /// Zero from `end_` on, and reaching at least one word past that of `end_`.
  std::vector<std::uint64_t> words_ = {0, 0};
  std::uint64_t front_ = 0;
  std::uint64_t end_ = 0;
};

}  // namespace lzcheck::optimized::channel
