#pragma once

#include <algorithm>

#include "lzcheck/bytes.hpp"
#include "optimized/assert.hpp"
#include "optimized/deflate/inflate/bit_input.hpp"

namespace lzcheck::optimized::channel {

/// A first-in, first-out queue of bits. A number enters and leaves it lowest bit first.
class BitQueue {
 public:
  explicit BitQueue(ByteView bytes = {}) {
    for (const std::uint8_t byte : bytes) push(byte, 8);
  }

  std::uint64_t size() const { return end_ - front_; }

  /// The number of bits taken so far.
  std::uint64_t taken() const { return front_; }

  /// Appends the low `count` bits of `number`, at most 63.
  void push(std::uint64_t number, unsigned count) {
    LZCHECK_ASSERT(count <= 63, "the bits fit in two neighbouring words");
    number = inflate::low_bits(number, count);
    words_.resize(end_ / 64 + 3);
    words_[end_ / 64] |= number << end_ % 64;
    words_[end_ / 64 + 1] = number >> 1 >> (63 - end_ % 64);
    end_ += count;
  }

  /// Removes `count` bits, at most 63. If the queue runs out, the missing bits read as zeros.
  std::uint64_t take(unsigned count) {
    LZCHECK_ASSERT(count <= 63 && front_ / 64 + 1 < words_.size(), "two words hold the bits");
    const std::uint64_t* const word = &words_[front_ / 64];
    const std::uint64_t next = word[0] >> front_ % 64 | word[1] << 1 << (63 - front_ % 64);
    front_ = std::min(front_ + count, end_);
    return inflate::low_bits(next, count);
  }

  /// Removes up to `most` whole bytes.
  Bytes take_bytes(std::size_t most) {
    Bytes bytes(std::min<std::uint64_t>(most, size() / 8));
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(take(8));
    return bytes;
  }

 private:
  /// All bits from `end_` on are zero, and at least one word follows the word that holds `end_`, so
  /// take() can always load two.
  std::vector<std::uint64_t> words_ = {0, 0};
  std::uint64_t front_ = 0;
  std::uint64_t end_ = 0;
};

}  // namespace lzcheck::optimized::channel
