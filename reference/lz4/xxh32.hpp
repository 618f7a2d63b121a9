#pragma once

#include <array>
#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::reference::lz4 {

/// XXH32 with seed 0, by the steps of the xxHash specification 0.2.0.
class Xxh32 {
 public:
  Xxh32();
  void add(ByteView bytes);
  std::uint32_t digest() const;

 private:
  std::array<std::uint32_t, 4> accumulators_;
  Bytes stripe_;  ///< Fewer than 16 bytes.
  std::uint64_t length_ = 0;
};

std::uint32_t xxh32(ByteView bytes);

}  // namespace lzcheck::reference::lz4
