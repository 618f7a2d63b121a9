#pragma once

#include <array>
#include <cstdint>

#include "lzcheck/bytes.hpp"

namespace lzcheck::optimized::lz4 {

/// XXH32 with seed 0.
class Xxh32 {
 public:
  void add(ByteView bytes);
  std::uint32_t digest() const;

 private:
  std::array<std::uint32_t, 4> lanes_ = {0x24234428, 0x85EBCA77, 0, 0x61C8864F};
  std::array<std::uint8_t, 16> partial_;  ///< The last `size_` % 16 bytes.
  std::uint64_t size_ = 0;
};

std::uint32_t xxh32(ByteView bytes);

}  // namespace lzcheck::optimized::lz4
