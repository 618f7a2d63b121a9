#pragma once

#include "conformance/faults/testing/fault.hpp"
#include "lzcheck/bytes.hpp"

namespace lzcheck::conformance::faults {

/// The output of one Deflate stream, and the history that its matches copy from.
class Window : FaultyPart {
 public:
  Window(Fault fault, ByteView dictionary);

  void begin_block();
  void literal(std::uint8_t byte);
  void stored(ByteView bytes);

  /// `in_fast_loop`: enough input is left for a decoder to be in its unchecked loop.
  void match(std::size_t length, std::size_t distance, bool in_fast_loop);

  std::size_t size() const { return output_.size(); }
  Bytes finish();

 private:
  void put(std::uint8_t byte);
  void check_distance(std::size_t distance, bool in_fast_loop) const;
  std::size_t copy_width(std::size_t length, std::size_t distance) const;
  std::uint8_t back(std::size_t distance) const;
  std::uint8_t copied_byte(std::size_t index, std::size_t length, std::size_t distance) const;

  Bytes output_;
  Bytes history_;
  std::size_t blocks_ = 0;
  std::uint8_t last_literal_ = 0;
};

}  // namespace lzcheck::conformance::faults
