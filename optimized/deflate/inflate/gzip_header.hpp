#pragma once

#include <cstdint>

#include "optimized/deflate/inflate/bit_input.hpp"

namespace lzcheck::optimized::inflate {

/// Checks and skips the header of one gzip member (RFC 1952, 2.3). It keeps no field, so a name of
/// any length takes no memory.
class GzipHeader {
 public:
  static constexpr std::uint8_t first_byte = 0x1F;

  /// Returns false if it needs more input.
  bool read(BitInput& input);

 private:
  /// In the order of the header. `hints` are MTIME, XFL and OS.
  enum class Field { id1, id2, method, flags, hints, extra_size, extra, name, comment, crc, end };

  /// Takes the next value of the field, and returns whether that was its last.
  bool accept(std::uint32_t value, std::uint64_t offset);
  bool present(Field field) const;

  Field field_ = Field::id1;
  std::uint32_t flags_ = 0;
  std::uint32_t bytes_to_skip_ = 6;
  std::uint32_t crc_ = 0;
};

}  // namespace lzcheck::optimized::inflate
