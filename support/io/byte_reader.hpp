#pragma once

#include <cstdint>

#include "lzcheck/stream.hpp"

namespace lzcheck::inline support {

/// Takes counted bytes from a source, wherever its chunks are cut. What is left is a source again.
class ByteReader final : public Source {
 public:
  explicit ByteReader(Source& source) : source_(source) {}

  /// The next `count` bytes, or fewer at the end. Memory grows with what arrives, not with `count`.
  Bytes take(std::size_t count);

  /// Like take(), but the bytes stay to be read. The view is valid until the next call.
  ByteView peek(std::size_t count);

  ByteView next() override;

  /// How many bytes have been taken.
  std::uint64_t offset() const { return offset_; }

 private:
  ByteView next_at_most(std::size_t count);
  ByteView fetch();

  Source& source_;
  ByteView chunk_;
  Bytes peeked_;  ///< Backs `chunk_` after a peek that spans chunks.
  std::uint64_t offset_ = 0;
  bool ended_ = false;
};

}  // namespace lzcheck::inline support
