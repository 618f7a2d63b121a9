#pragma once

#include <hwy/base.h>

#include <algorithm>

#include "lzcheck/bytes.hpp"

namespace lzcheck::optimized {

/// A decoder's output, with zeros before it and room after it for whole vectors to be read and
/// written. It grows with what is decoded, never with what a stream claims.
///
/// The storage is the caller's, so that the pointers can live in registers.
class PaddedOutput {
 public:
  static constexpr std::size_t padding = 576;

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
    if (HWY_UNLIKELY(count > static_cast<std::size_t>(end_ - next_))) {
      resize(size(), size() + count);
    }
  }

  HWY_INLINE void advance(std::size_t count) { next_ += count; }

  HWY_INLINE Bytes release() {
    storage_.resize(padding + size());
    storage_.erase(storage_.begin(), storage_.begin() + padding);
    return std::move(storage_);
  }

 private:
  /// A vector zeroes what it grows by. In steps this small, the zeros are still in the cache when
  /// the data replaces them, and memory that is only reserved is never touched.
  static constexpr std::size_t step = 32768;

  HWY_INLINE void resize(std::size_t used, std::size_t needed) {
    const std::size_t usable = std::min(needed + step, limit_);
    begin_ = grown(storage_, usable, std::min(growth_ * usable, limit_));
    next_ = begin_ + used;
    end_ = begin_ + usable;
  }

  HWY_NOINLINE static std::uint8_t* grown(Bytes& storage, std::size_t usable,
                                          std::size_t reserved) {
    if (storage.capacity() < usable + 2 * padding) storage.reserve(reserved + 2 * padding);
    storage.resize(usable + 2 * padding);
    return storage.data() + padding;
  }

  Bytes& storage_;
  std::size_t limit_;
  std::size_t growth_;
  std::uint8_t* begin_ = nullptr;
  std::uint8_t* next_ = nullptr;
  std::uint8_t* end_ = nullptr;
};

}  // namespace lzcheck::optimized
