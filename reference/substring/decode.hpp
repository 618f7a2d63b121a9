#pragma once

#include "lzcheck/codec.hpp"
#include "reference/substring/substring_code.hpp"

namespace lzcheck::reference::substring {

/// Where a message starts in the stream, and where its bytes start in the data.
struct Place {
  std::uint64_t bit;
  std::size_t position;
};

/// Follows a decoder through a stream, and sees each message that could be read whole.
class Listener {
 public:
  virtual ~Listener() = default;
  virtual void block(Place /*place*/, bool /*last*/, unsigned /*type*/) {}
  virtual void stored(Place /*place*/, std::uint32_t /*length*/) {}
  virtual void literal(Place /*place*/, std::uint8_t /*byte*/) {}
  virtual void match(Place /*place*/, const Symbol& /*symbol*/, std::size_t /*symbols*/) {}
  virtual void block_end(Place /*place*/) {}
};

/// docs/formats/substring.md. `window_bits` is from 1 to 15. Throws DataError.
Decoded decode(ByteView stream, unsigned window_bits, std::uint64_t max_output);
Decoded decode(ByteView stream, unsigned window_bits, std::uint64_t max_output, Listener& listener);

}  // namespace lzcheck::reference::substring
