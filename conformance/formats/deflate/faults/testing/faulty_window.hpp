#pragma once

#include "conformance/formats/deflate/faults/testing/fault.hpp"
#include "lzcheck/bytes.hpp"

namespace lzcheck::conformance::faults {

/// The output of one Deflate stream, and the history that its matches copy from.
class Window : FaultyPart {
 public:
  Window(Fault fault, ByteView dictionary);

  void begin_block();
  void literal(std::uint8_t byte);
  void stored(ByteView bytes);

  /// Which of its code paths a fast decoder would take for a match.
  struct Path {
    bool in_fast_loop;  ///< Enough input is left for the unchecked loop.
    bool through_subtable;
  };

  void match(std::size_t length, std::size_t distance, Path path);

  std::size_t size() const { return output_.size(); }
  Bytes finish();

 private:
  void put(std::uint8_t byte);
  void check_distance(std::size_t length, std::size_t distance, Path path) const;
  std::size_t copy_width(std::size_t length, std::size_t distance) const;
  bool is_lost_at_ring_end(std::size_t index, std::size_t length, std::size_t distance) const;
  std::uint8_t back(std::size_t distance) const;
  std::uint8_t copied_byte(std::size_t index, std::size_t length, std::size_t distance) const;

  Bytes output_;
  Bytes history_;
  std::size_t blocks_ = 0;
  std::size_t empty_stored_blocks_ = 0;
  std::uint8_t last_literal_ = 0;
};

}  // namespace lzcheck::conformance::faults
