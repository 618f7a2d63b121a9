#include "conformance/formats/lz77/vectors/fixed_width_payload.hpp"

#include <algorithm>

namespace lzcheck::conformance {

FixedPayload& FixedPayload::literals(ByteView bytes) {
  const unsigned zeros =
      format_ == FixedFormat::lz77 ? fields_.window_bits + fields_.length_bits : 1;
  for (const std::uint8_t value : bytes) field(0, zeros).byte(value);
  return *this;
}

FixedPayload& FixedPayload::match(std::uint32_t length, std::uint32_t distance) {
  for (std::uint32_t copied = 0; copied < length; ++copied) {
    const bool inside = distance > 0 && distance <= data_.size();
    data_.push_back(inside ? data_[data_.size() - distance] : 0);
  }
  if (format_ == FixedFormat::lzss) {
    return field(1, 1)
        .field(distance, fields_.window_bits)
        .field(length - fields_.min_length, fields_.length_bits);
  }
  field(distance, fields_.window_bits).field(length, fields_.length_bits);
  return byte(static_cast<std::uint8_t>(0x80 | data_.size() % 127));
}

FixedPayload& FixedPayload::fitted_match(std::uint32_t length, std::uint32_t distance) {
  return match(std::clamp(length, shortest(), longest()), std::min(distance, window()));
}

FixedPayload& FixedPayload::fill_to(std::size_t size) {
  while (data_.size() < size) {
    literals(Bytes{static_cast<std::uint8_t>(0x80 | data_.size() % 113)});
    const std::size_t left = size - data_.size();
    if (left <= shortest()) continue;
    match(static_cast<std::uint32_t>(std::min<std::size_t>(longest(), left - 1)), 1);
  }
  return *this;
}

FixedPayload& FixedPayload::end() {
  if (format_ == FixedFormat::lzss) return field(1, 1).field(0, fields_.window_bits);
  return field(0, fields_.window_bits).field(1, fields_.length_bits);
}

FixedPayload& FixedPayload::field(std::uint32_t value, unsigned bits) {
  for (std::uint64_t rest = value; bits > 0; --bits, rest /= 2, ++bits_) {
    stream_.resize(bits_ / 8 + 1);
    stream_.back() |= static_cast<std::uint8_t>(rest % 2 << bits_ % 8);
  }
  return *this;
}

std::uint32_t FixedPayload::longest() const {
  return (1U << fields_.length_bits) - 1 + (format_ == FixedFormat::lzss ? shortest() : 0);
}

FixedPayload& FixedPayload::byte(std::uint8_t value) {
  data_.push_back(value);
  return field(value, 8);
}

}  // namespace lzcheck::conformance
