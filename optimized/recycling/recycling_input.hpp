#pragma once

#include <algorithm>
#include <memory>

#include "lzcheck/error.hpp"
#include "optimized/assert.hpp"
#include "optimized/deflate/inflate/bit_input.hpp"

namespace lzcheck::optimized::recycling {

/// Inflate's bit input, extended so that bits can be put back in front.
///
/// Recycled bits are shifted into the bit buffer, so readers need no separate path for them. If the
/// buffer overflows, its last 32 bits are written back to memory, over bytes that were already
/// read. That is why the stream is copied, with a margin before it.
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
    LZCHECK_ASSERT(count <= 28 && bits >> count == 0, "spilling one word makes room for the bits");
    const std::uint64_t before = offset();
    furthest_ = std::max(furthest_, before);
    if (buffer.count + count > 63) [[unlikely]] {
      buffer.count -= 32;
      LZCHECK_ASSERT(buffer.next - memory_.get() >= 4,
                     "the limit on pending bits keeps spills within the margin");
      buffer.next -= 4;
      const auto spilled = static_cast<std::uint32_t>(buffer.bits >> buffer.count);
      std::memcpy(memory_.get() + (buffer.next - memory_.get()), &spilled, 4);
    }
    buffer.bits = buffer.bits << count | bits;
    buffer.count += count;
    return furthest_ - before + count;
  }

  /// Converts `mark`, a value of offset() since the last recycle(), to the number of bits read from
  /// the stream itself, leaving out recycled ones.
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
