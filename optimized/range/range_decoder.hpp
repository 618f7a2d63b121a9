#pragma once

#include <hwy/base.h>

#include <bit>
#include <cstdint>

#include "lzcheck/bytes.hpp"
#include "lzcheck/error.hpp"
#include "optimized/assert.hpp"

namespace lzcheck::optimized {

/// The decoder of docs/formats/range-coder.md. To decode a symbol, call `divide`, then `is_below`
/// or `target` to identify it, then `consume`.
///
/// Renormalization shifts in all the bytes that it needs at once, with no loop, and a likely symbol
/// can be recognized by a multiplication instead of a second division. `this` never escapes to a
/// function that is not inlined, so a local decoder lives in registers, where stores to the output
/// cannot alias it.
class RangeDecoder {
 public:
  /// The coder's bytes begin at `start`, which is at most the size of `input`.
  HWY_INLINE RangeDecoder(ByteView input, std::size_t start)
      : begin_(input.data()), next_(begin_ + start), end_(begin_ + input.size()) {
    code_ = peek(4);
    next_ += 4;
  }

  HWY_INLINE void divide(std::uint32_t total) {
    if (HWY_UNLIKELY(total == 0)) fail(ErrorKind::empty_alphabet, offset());
    unit_ = range_ / total;
  }

  /// Whether the target is less than `bound`, which is at most the total. It needs no division.
  HWY_INLINE bool is_below(std::uint32_t bound) const { return code_ < unit_ * bound; }

  HWY_INLINE void require_below(std::uint32_t total) const {
    if (HWY_UNLIKELY(!is_below(total))) fail(ErrorKind::range_overflow, offset());
  }

  HWY_INLINE std::uint32_t target(std::uint32_t total) const {
    require_below(total);
    return code_ / unit_;
  }

  HWY_INLINE void consume(std::uint32_t below, std::uint32_t count) {
    LZCHECK_ASSERT(code_ - unit_ * below < unit_ * count,
                   "the symbol's interval holds the code, so the range stays above 0");
    code_ -= unit_ * below;
    range_ = unit_ * count;
    refill();
  }

  /// `consume(0, count)` for a likely symbol, which seldom needs renormalization.
  HWY_INLINE void consume_first(std::uint32_t count) {
    LZCHECK_ASSERT(is_below(count), "the first symbol's interval holds the code");
    range_ = unit_ * count;
    if (HWY_UNLIKELY(range_ < 1U << 24)) refill();
  }

  /// Returns the count of bytes consumed.
  HWY_INLINE std::size_t finish() const {
    if (code_ != 0) fail(ErrorKind::reserved_bits, offset());
    return static_cast<std::size_t>(next_ - begin_);
  }

  /// The bit of the input in which the next symbol starts.
  HWY_INLINE std::uint64_t offset() const {
    return static_cast<std::uint64_t>(8 * (next_ - begin_ - 4) + std::countl_zero(range_));
  }

 private:
  [[noreturn]] static void fail(ErrorKind kind, std::uint64_t offset);
  static std::uint32_t peek_at_end(ByteView input, std::size_t position, std::size_t needed);

  /// The next four bytes, of which the first `needed` have to exist.
  HWY_INLINE std::uint32_t peek(std::size_t needed) const {
    if (HWY_UNLIKELY(end_ - next_ < 4)) {
      return peek_at_end({begin_, end_}, static_cast<std::size_t>(next_ - begin_), needed);
    }
    return std::uint32_t{next_[0]} << 24 | std::uint32_t{next_[1]} << 16 |
           std::uint32_t{next_[2]} << 8 | next_[3];
  }

  /// Renormalizes without a loop, since a branch on the number of bytes would be mispredicted.
  HWY_INLINE void refill() {
    const auto shift = static_cast<unsigned>(hwy::Num0BitsAboveMS1Bit_Nonzero32(range_) & 24);
    const std::uint64_t window = std::uint64_t{code_} << 32 | peek(shift / 8);
    code_ = static_cast<std::uint32_t>(window >> (32 - shift));
    range_ <<= shift;
    next_ += shift / 8;
  }

  const std::uint8_t* begin_;
  const std::uint8_t* next_;
  const std::uint8_t* end_;
  std::uint32_t code_ = 0;
  std::uint32_t range_ = UINT32_MAX;
  std::uint32_t unit_ = 0;
};

}  // namespace lzcheck::optimized
