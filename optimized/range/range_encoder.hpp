#pragma once

#include <hwy/base.h>

#include <bit>
#include <cstdint>
#include <cstring>

#include "lzcheck/bytes.hpp"
#include "optimized/assert.hpp"

namespace lzcheck::optimized {

/// The encoder of docs/formats/range-coder.md.
///
/// The format adds each symbol to the last four bytes of an arbitrarily long number. This keeps the
/// last eight bytes in a register and stores all of them at each renormalization, so output needs
/// no loop, and a carry has to propagate through memory only when it passes four bytes of 0xFF.
class RangeEncoder {
 public:
  /// Appends to `output`, which the caller leaves alone until `finish`.
  HWY_INLINE explicit RangeEncoder(Bytes& output) : output_(output), start_(output.size()) {
    make_room(start_);
  }

  HWY_INLINE void encode(std::uint32_t below, std::uint32_t count, std::uint32_t total) {
    LZCHECK_ASSERT(count > 0 && below + count <= total,
                   "the symbol is in the alphabet, so the range stays above 0");
    const std::uint32_t unit = range_ / total;
    const std::uint32_t step = unit * below;
    low_ += step;
    if (HWY_UNLIKELY(low_ < step)) carry(next_);
    range_ = unit * count;
    flush();
  }

  /// `encode(0, count, total)` for a likely symbol, which seldom needs renormalization.
  HWY_INLINE void encode_first(std::uint32_t count, std::uint32_t total) {
    range_ = range_ / total * count;
    if (HWY_UNLIKELY(range_ < 1U << 24)) flush();
  }

  HWY_INLINE void finish() {
    store();
    output_.resize(static_cast<std::size_t>(next_ - output_.data()) + sizeof low_);
    // The number starts with four bytes, so the register's first four were never part of it.
    const auto first = output_.begin() + static_cast<std::ptrdiff_t>(start_);
    output_.erase(first, first + 4);
  }

 private:
  static void carry(std::uint8_t* byte) {
    while (++*--byte == 0) continue;
  }

  HWY_INLINE void store() {
    static_assert(std::endian::native == std::endian::little);
    LZCHECK_ASSERT(next_ <= last_, "the output has room for a whole word");
    const std::uint64_t big_endian = __builtin_bswap64(low_);
    std::memcpy(next_, &big_endian, sizeof big_endian);
  }

  HWY_INLINE void flush() {
    const auto shift = static_cast<unsigned>(hwy::Num0BitsAboveMS1Bit_Nonzero32(range_) & 24);
    store();
    next_ += shift / 8;
    low_ <<= shift;
    range_ <<= shift;
    if (HWY_UNLIKELY(next_ > last_)) make_room(static_cast<std::size_t>(next_ - output_.data()));
  }

  HWY_INLINE void make_room(std::size_t used) {
    output_.resize(2 * used + 4096);
    next_ = output_.data() + used;
    last_ = output_.data() + output_.size() - sizeof low_;
  }

  Bytes& output_;
  std::size_t start_;
  std::uint8_t* next_ = nullptr;  ///< Where `low_` belongs; never past `last_`.
  std::uint8_t* last_ = nullptr;
  std::uint64_t low_ = 0;
  std::uint32_t range_ = UINT32_MAX;
};

}  // namespace lzcheck::optimized
