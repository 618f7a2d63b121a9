#pragma once

#include "reference/recycling/messages.hpp"

namespace lzcheck::reference::recycling {

struct Resolution {
  Bits stream;                 ///< s_0.
  std::size_t zeros_past_end;  ///< Bits that were extracted from the empty stream.
  std::size_t most_pending;    ///< The peak number of pending recycled bits in the decompressor.
};

/// Dubé and Beaudoin 2005, section 3.3, the second phase: s[i] is built from s[i+1], last message
/// first. `end` is s_M, and zeros follow it.
Resolution resolve(ByteView data, const std::vector<Message>& messages, const Bits& end = {});

/// Runs all three phases of that section. Throws UsageError for more than `max_payload_data`.
Bytes encode(ByteView data, const RecyclingDesign& design);

}  // namespace lzcheck::reference::recycling
