#pragma once

#include <string_view>

#include "lzcheck/bytes.hpp"
#include "lzcheck/fixed_fields.hpp"

namespace lzcheck::conformance {

enum class FixedFormat { lz77, lzss };

/// Writes a payload of `lz77` or `lzss`, valid or not, and keeps the data that it stands for.
class FixedPayload {
 public:
  FixedPayload(FixedFormat format, FixedFields fields) : format_(format), fields_(fields) {}

  FixedPayload& literals(ByteView bytes);
  FixedPayload& literals(std::string_view text) { return literals(as_bytes(text)); }

  /// In `lz77` a byte follows, which changes from match to match. Whatever the match takes from
  /// before the data, or from distance 0, counts as zeros.
  FixedPayload& match(std::uint32_t length, std::uint32_t distance);

  /// The same, with the nearest length and distance that the fields can hold.
  FixedPayload& fitted_match(std::uint32_t length, std::uint32_t distance);

  /// Adds messages until the data has `size` bytes. The new bytes are 128 or more, so they differ
  /// from any text before them.
  FixedPayload& fill_to(std::size_t size);

  FixedPayload& end();
  FixedPayload& field(std::uint32_t value, unsigned bits);

  std::uint32_t window() const { return (1U << fields_.window_bits) - 1; }
  std::uint32_t shortest() const { return fields_.min_length; }
  std::uint32_t longest() const;

  const FixedFields& fields() const { return fields_; }
  std::size_t bits() const { return bits_; }
  const Bytes& stream() const { return stream_; }
  const Bytes& data() const { return data_; }

 private:
  FixedPayload& byte(std::uint8_t value);

  FixedFormat format_;
  FixedFields fields_;
  Bytes stream_;
  std::size_t bits_ = 0;
  Bytes data_;
};

}  // namespace lzcheck::conformance
