#pragma once

#include <algorithm>
#include <memory>

#include "lzcheck/error.hpp"
#include "optimized/deflate/inflate/bit_input.hpp"

namespace lzcheck::optimized::recycling {

/// The input of inflate's readers, with bits that can be put back in front.
///
/// Recycled bits go into the bit buffer, and what they push out of it goes back into memory, over
/// bytes that have been read. Hence the copy of the stream, with room before it.
class RecyclingInput : public inflate::BitInput {
 public:
  RecyclingInput(ByteView stream, std::uint32_t pending_limit)
      : margin_(pending_limit / 8 + 16),
        size_(stream.size()),
        memory_(std::make_unique_for_overwrite<std::uint8_t[]>(margin_ + size_)) {
    std::copy_n(stream.data(), size_, memory_.get() + margin_);
    open({memory_.get(), margin_ + size_});
    buffer.next += margin_;
    furthest_ = offset();
  }

  /// Puts at most 28 bits in front, and returns how many recycled bits now wait. `bits` has no
  /// others set.
  std::uint64_t recycle(std::uint32_t bits, unsigned count) {
    const std::uint64_t before = offset();
    furthest_ = std::max(furthest_, before);
    if (buffer.count + count > 63) [[unlikely]] {
      buffer.count -= 32;
      buffer.next -= 4;
      const auto spilled = static_cast<std::uint32_t>(buffer.bits >> buffer.count);
      std::memcpy(memory_.get() + (buffer.next - memory_.get()), &spilled, 4);
    }
    buffer.bits = buffer.bits << count | bits;
    buffer.count += count;
    return furthest_ - before + count;
  }

  /// How many bits of the stream itself had been read when offset() was `mark`, since the last
  /// recycling.
  std::uint64_t stream_offset(std::uint64_t mark) const {
    return std::max(furthest_, mark) - 8 * margin_;
  }

  [[noreturn]] void refuse_as_truncated() const {
    throw DataError(ErrorKind::truncated, 8 * size_, "the input ends before the stream does");
  }

  /// At most 32 bits.
  std::uint32_t number(unsigned count) {
    if (!has(count)) refuse_as_truncated();
    return take(count);
  }

 private:
  std::size_t margin_;
  std::size_t size_;
  std::unique_ptr<std::uint8_t[]> memory_;
  std::uint64_t furthest_;
};

}  // namespace lzcheck::optimized::recycling
