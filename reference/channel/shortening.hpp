#pragma once

#include <cstdint>

namespace lzcheck::reference::channel {

/// Dubé and Beaudoin 2005, section 6, on Brown's tool: "when the compressor finds a match that is
/// long enough, it may choose to transmit the length of the match shortened by 1".
inline constexpr std::uint32_t min_carrier_length = 4;

/// Deflate's maximum length. A match of this length cannot have been shortened.
inline constexpr std::uint32_t longest_match = 258;

}  // namespace lzcheck::reference::channel
