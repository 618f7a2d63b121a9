#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace lzcheck::optimized {

/// An unaligned little-endian load of 8 bytes.
inline std::uint64_t word_at(const std::uint8_t* bytes) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// The same for a narrower number.
template <class Number>
Number number_at(const std::uint8_t* bytes) {
  Number number = 0;
  std::memcpy(&number, bytes, sizeof number);
  return number;
}

/// An unaligned little-endian store of the low bytes of `value`. Returns the place after it.
template <class Number>
std::uint8_t* put_number(std::uint8_t* bytes, std::uint64_t value) {
  const auto number = static_cast<Number>(value);
  std::memcpy(bytes, &number, sizeof number);
  return bytes + sizeof number;
}

}  // namespace lzcheck::optimized
