#pragma once

#include "lzcheck/bytes.hpp"

namespace lzcheck::inline support {

/// Memory between two pages that may not be touched. Unlike a sanitizer, this catches a stray
/// vector load in the release build too.
class GuardedBytes {
 public:
  explicit GuardedBytes(std::size_t capacity);
  GuardedBytes(const GuardedBytes&) = delete;
  GuardedBytes& operator=(const GuardedBytes&) = delete;
  ~GuardedBytes();

  /// A copy of `bytes` that ends at the guard after it, or starts at the guard before it.
  ByteBuffer at_end(ByteView bytes);
  ByteBuffer at_start(ByteView bytes);

 private:
  std::size_t page_;
  ByteBuffer usable_;
};

}  // namespace lzcheck::inline support
