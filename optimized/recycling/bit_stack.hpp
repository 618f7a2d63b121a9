#pragma once

#include <algorithm>
#include <bit>
#include <cstring>

#include "lzcheck/bytes.hpp"
#include "optimized/assert.hpp"

namespace lzcheck::optimized::recycling {

/// A bit stream that is built backwards: bits are pushed onto its front, and can be popped again.
/// Reading past its end gives zeros. The front is in a register, lowest bit first, and the rest is
/// in 32-bit words, so no operation shifts more than one word.
class BitStack {
 public:
  /// At most 32 bits. `bits` has no others set.
  void push(std::uint32_t bits, unsigned count) {
    LZCHECK_ASSERT(count <= 32 && std::uint64_t{bits} >> count == 0,
                   "the bits fit in the register beside up to 32 others");
    front_ = front_ << count | bits;
    count_ += count;
    pending_ -= std::min(pending_, count);
    if (count_ <= 32) return;
    count_ -= 32;
    words_.push_back(static_cast<std::uint32_t>(front_ >> count_));
    front_ &= (std::uint64_t{1} << count_) - 1;
  }

  /// The first 32 bits.
  std::uint32_t peek() const {
    const std::uint64_t next = words_.empty() ? 0 : words_.back();
    return static_cast<std::uint32_t>(front_ | next << count_);
  }

  /// At most 32 bits.
  void pop(unsigned count) {
    LZCHECK_ASSERT(count <= 32, "one word refills the register");
    pending_ += count;
    most_pending_ = std::max(most_pending_, pending_);
    if (count > count_ && !words_.empty()) {
      front_ |= std::uint64_t{words_.back()} << count_;
      count_ += 32;
      words_.pop_back();
    }
    front_ >>= count;
    count_ -= std::min(count_, count);
  }

  /// The greatest number of recycled bits that a decoder of this stream holds at once. Each bit
  /// popped here is one that the decoder recycles.
  std::uint32_t most_pending() const { return most_pending_; }

  Bytes bytes() const {
    static_assert(std::endian::native == std::endian::little);
    Bytes bytes(4 * words_.size() + 8);
    std::uint8_t* out = bytes.data();
    std::uint64_t bits = front_;
    for (auto word = words_.rbegin(); word != words_.rend(); ++word, out += 4, bits >>= 32) {
      bits |= std::uint64_t{*word} << count_;
      std::memcpy(out, &bits, 4);
    }
    std::memcpy(out, &bits, 4);
    bytes.resize(4 * words_.size() + (count_ + 7) / 8);
    return bytes;
  }

 private:
  std::vector<std::uint32_t> words_;
  std::uint64_t front_ = 0;
  unsigned count_ = 0;  ///< At most 32.
  std::uint32_t pending_ = 0;
  std::uint32_t most_pending_ = 0;
};

}  // namespace lzcheck::optimized::recycling
