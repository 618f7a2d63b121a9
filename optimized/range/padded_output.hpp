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

  /// No more than `limit` bytes will be written, and `likely` is a first guess.
  HWY_INLINE PaddedOutput(Bytes& storage, std::size_t likely, std::size_t limit)
      : storage_(storage), limit_(limit) {
    resize(0, likely);
  }

  HWY_INLINE std::uint8_t* next() const { return next_; }
  HWY_INLINE std::size_t size() const { return static_cast<std::size_t>(next_ - begin_); }
  HWY_INLINE std::size_t left() const { return limit_ - size(); }

  /// Makes room for `count` bytes, which are no more than are left.
  HWY_INLINE void reserve(std::size_t count) {
    if (HWY_UNLIKELY(count > static_cast<std::size_t>(end_ - next_))) {
      resize(size(), 2 * size() + count);
    }
  }

  HWY_INLINE void advance(std::size_t count) { next_ += count; }

  HWY_INLINE Bytes release() {
    storage_.resize(padding + size());
    storage_.erase(storage_.begin(), storage_.begin() + padding);
    return std::move(storage_);
  }

 private:
  HWY_INLINE void resize(std::size_t used, std::size_t wanted) {
    const std::size_t capacity = std::min(wanted, limit_);
    begin_ = grown(storage_, padding + capacity + padding) + padding;
    next_ = begin_ + used;
    end_ = begin_ + capacity;
  }

  HWY_NOINLINE static std::uint8_t* grown(Bytes& storage, std::size_t size) {
    storage.reserve(size);
    storage.resize(size);
    return storage.data();
  }

  Bytes& storage_;
  std::size_t limit_;
  std::uint8_t* begin_ = nullptr;
  std::uint8_t* next_ = nullptr;
  std::uint8_t* end_ = nullptr;
};

}  // namespace lzcheck::optimized
