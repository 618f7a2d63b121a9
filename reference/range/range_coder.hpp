#pragma once

#include <cstdint>

#include "lzcheck/bytes.hpp"

// The range coder of docs/formats/range-coder.md.
namespace lzcheck::reference {

/// A symbol's interval: its frequency `count` out of `total`, starting at the cumulative frequency
/// `below`.
struct Interval {
  std::uint32_t below;
  std::uint32_t count;
  std::uint32_t total;
};

class RangeEncoder {
 public:
  /// Throws std::invalid_argument for an empty interval, which no decoder could find.
  void encode(Interval interval);

  /// The whole stream, if it ends here.
  const Bytes& stream() const { return low_; }

  /// The information written so far, in bits and fractions of a bit. For statistics only.
  double bits() const;

 private:
  Bytes low_ = Bytes(4, 0);  ///< One number, most significant byte first.
  std::uint32_t range_ = 0xFFFFFFFF;
};

class RangeDecoder {
 public:
  /// The coder's bytes begin at `start`. Offsets count from the beginning of `input`.
  explicit RangeDecoder(ByteView input, std::size_t start = 0);

  /// A number below `total` that lies in the next symbol's interval.
  std::uint32_t target(std::uint32_t total) const;

  /// Moves past the symbol whose interval holds the target.
  void consume(Interval interval);

  /// Checks that the stream ends as an encoder ends it. Returns the count of bytes consumed.
  std::size_t finish() const;

  /// The bit of the input in which the next symbol starts.
  std::uint64_t offset() const;

  /// The same offset, with fractions of a bit. For listings and statistics only.
  double bits() const;

 private:
  void read_byte();

  ByteView input_;
  std::size_t position_;
  std::uint32_t code_ = 0;
  std::uint32_t range_ = 0xFFFFFFFF;
};

}  // namespace lzcheck::reference
