#pragma once

#include <hwy/base.h>

#include <algorithm>

#include "lzcheck/bytes.hpp"
#include "optimized/assert.hpp"

namespace lzcheck::optimized {

/// A decoder's output, with zeros before it and room after it for whole vectors to be read and
/// written. It grows with what is decoded, never with what a stream claims.
///
/// The storage is the caller's, so that the pointers can live in registers.
class PaddedOutput {
 public:
  static constexpr std::size_t padding = 576;

  /// A decoder reads before the start only while it has less data than this.
  static constexpr std::size_t zeros_needed_until = 16384;

  /// No more than `limit` bytes will be written. Storage that is too small grows `growth` times.
  HWY_INLINE PaddedOutput(Bytes& storage, std::size_t limit, std::size_t growth)
      : storage_(storage), limit_(limit), growth_(growth) {
    resize(0, 0);
  }

  HWY_INLINE std::uint8_t* next() const { return next_; }
  HWY_INLINE std::size_t size() const { return static_cast<std::size_t>(next_ - begin_); }
  HWY_INLINE std::size_t left() const { return limit_ - size(); }

  /// Makes room for `count` bytes, which are no more than are left.
  HWY_INLINE void reserve(std::size_t count) {
    LZCHECK_ASSERT(count <= left(), "the caller has checked the output limit");
    if (HWY_UNLIKELY(count > static_cast<std::size_t>(end_ - next_))) {
      resize(size(), size() + count);
    }
  }

  HWY_INLINE void advance(std::size_t count) {
    LZCHECK_ASSERT(count <= static_cast<std::size_t>(end_ - next_), "reserve() has made room");
    next_ += count;
  }

  HWY_INLINE Bytes release() {
    const auto zeros = begin_ - storage_.data();
    storage_.resize(static_cast<std::size_t>(next_ - storage_.data()));
    storage_.erase(storage_.begin(), storage_.begin() + zeros);
    return std::move(storage_);
  }

 private:
  /// A vector zeroes what it grows by. In steps this small, the zeros are still in the cache when
  /// the data replaces them, and memory that is only reserved is never touched.
  static constexpr std::size_t step = 32768;

  HWY_INLINE void resize(std::size_t used, std::size_t needed) {
    const std::size_t usable = std::min(needed + step, limit_);
    // Drop the leading zeros as soon as they are not needed, while there is little data to move.
    const std::size_t zeros = used < zeros_needed_until ? padding : 0;
    if (zeros == 0) storage_.erase(storage_.begin(), storage_.begin() + (begin_ - storage_.data()));
    grow(storage_, zeros + usable + padding, limit_ + 2 * padding, growth_);
    begin_ = storage_.data() + zeros;
    next_ = begin_ + used;
    end_ = begin_ + usable;
  }

  /// Capacities are `most` divided by powers of `growth`, so that the last reallocation, which
  /// copies the most, happens as early as it can.
  HWY_NOINLINE static void grow(Bytes& storage, std::size_t size, std::size_t most,
                                std::size_t growth) {
    while (most / growth >= size) most /= growth;
    if (storage.capacity() < size) storage.reserve(most);
    storage.resize(size);
  }

  Bytes& storage_;
  std::size_t limit_;
  std::size_t growth_;
  std::uint8_t* begin_ = nullptr;
  std::uint8_t* next_ = nullptr;
  std::uint8_t* end_ = nullptr;
};

}  // namespace lzcheck::optimized
