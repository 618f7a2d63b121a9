#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

#include "lzcheck/bytes.hpp"
#include "optimized/assert.hpp"
#include "optimized/kernels/word.hpp"

namespace lzcheck::optimized::inflate {

constexpr std::uint64_t low_bits(std::uint64_t bits, unsigned count) {
  return bits & ((std::uint64_t{1} << count) - 1);
}

/// A 64-bit buffer of the next input bits, lowest first, and a pointer to the bytes that follow.
struct BitBuffer {
  std::uint64_t bits = 0;  ///< Above `count` they are zero, or the bits that really follow.
  unsigned count = 0;      ///< At most 63.
  const std::uint8_t* next = nullptr;

  /// Refills without a branch: loads 8 bytes, which must be readable, and advances by at most 7.
  /// Afterwards `count` is at least 56, and all 64 bits are real input. A bit that is loaded twice
  /// has the same value both times, so the OR does no harm.
  void refill() {
    LZCHECK_ASSERT(count <= 63, "the shift is less than the word's width");
    bits |= word_at(next) << count;
    next += 7 - count / 8;
    count |= 56;
  }

  void drop(unsigned used) {
    LZCHECK_ASSERT(used <= count, "only buffered bits are consumed");
    bits >>= used;
    count -= used;
  }
};

/// Reads bits from input that arrives in chunks.
///
/// Readers consume an element (a field, a codeword or a whole match, of at most 56 bits) entirely
/// or not at all. If a chunk ends inside one, its first bits stay in the buffer, and the reader
/// retries the element with the next chunk. So no reader has to save a half-read element.
class BitInput {
 public:
  /// `last` says that no chunk follows.
  void open(ByteView chunk, bool last = false) {
    last_ = last;
    buffer.next = start_ = chunk.data();
    end_ = start_ + chunk.size();
  }

  /// Returns how many bytes of the chunk are used up.
  std::size_t close() {
    const auto consumed = static_cast<std::size_t>(buffer.next - start_);
    earlier_bytes_ += consumed;
    open({});
    return consumed;
  }

  bool is_last() const { return last_; }

  /// Treats the rest of the chunk as if another might follow.
  void forget_last() { last_ = false; }

  /// Bytes of the chunk that are not in the buffer yet.
  std::size_t unread() const { return static_cast<std::size_t>(end_ - buffer.next); }

  /// The offset of the next bit from the start of the stream.
  std::uint64_t offset() const { return buffered_end() - buffer.count; }
  std::uint64_t buffered_end() const {
    return 8 * (earlier_bytes_ + static_cast<std::uint64_t>(buffer.next - start_));
  }

  /// Buffers at least 56 bits, or all that the chunk has.
  void fill() {
    if (unread() >= 8) return buffer.refill();
    for (; buffer.count < 56 && buffer.next != end_; buffer.count += 8) {
      buffer.bits |= std::uint64_t{*buffer.next++} << buffer.count;
    }
  }

  /// Refills if necessary, and returns whether `count` bits are available.
  bool has(unsigned count) {
    if (buffer.count < count) fill();
    return buffer.count >= count;
  }

  /// At most 32 bits, after has(count).
  std::uint32_t take(unsigned count) {
    const auto value = static_cast<std::uint32_t>(low_bits(buffer.bits, count));
    buffer.drop(count);
    return value;
  }

  void skip_to_byte() { buffer.drop(buffer.count % 8); }

  /// Gives back to the chunk the whole bytes that were read ahead. Bytes from an earlier chunk
  /// belong to the next element, and stay in the buffer.
  void unread_ahead() {
    const auto bytes = std::min<std::ptrdiff_t>(buffer.count / 8, buffer.next - start_);
    buffer.next -= bytes;
    buffer.count -= 8 * static_cast<unsigned>(bytes);
    buffer.bits = low_bits(buffer.bits, buffer.count);
  }

  BitBuffer buffer;

 private:
  const std::uint8_t* start_ = nullptr;
  const std::uint8_t* end_ = nullptr;
  std::uint64_t earlier_bytes_ = 0;
  bool last_ = false;
};

}  // namespace lzcheck::optimized::inflate
