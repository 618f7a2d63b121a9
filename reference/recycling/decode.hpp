#pragma once

#include "lzcheck/codec.hpp"
#include "reference/recycling/distance_code.hpp"

namespace lzcheck::reference::recycling {

/// Where a message starts.
struct Place {
  std::uint64_t offset;  ///< The number of input bits read.
  std::size_t pending;   ///< The number of recycled bits not yet read.
  std::size_t position;  ///< The number of bytes output.
};

/// Follows the decompressor. It sees each message once it is known to be valid.
class Listener {
 public:
  virtual ~Listener() = default;
  virtual void block(const Place& /*place*/, BlockType /*type*/, bool /*last*/) {}
  virtual void stored(const Place& /*place*/, std::uint32_t /*size*/) {}
  virtual void literal(const Place& /*place*/, std::uint8_t /*byte*/) {}
  virtual void match(const Place& /*place*/, Match /*match*/, const Distances& /*eligible*/,
                     const Bits& /*recycled*/) {}
  virtual void block_end(const Place& /*place*/) {}
  virtual void stream_end(const Place& /*place*/) {}
};

/// Dubé and Beaudoin 2006, Figure 2, the decompressor. Throws DataError.
Decoded decode(ByteView stream, const RecyclingDesign& design, std::uint64_t max_output,
               Listener& listener);
Decoded decode(ByteView stream, const RecyclingDesign& design,
               std::uint64_t max_output = default_max_output);

}  // namespace lzcheck::reference::recycling
