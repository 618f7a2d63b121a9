#pragma once

#include <cstdint>
#include <vector>

#include "lzcheck/bytes.hpp"

namespace lzcheck::reference::recycling {

/// d_max: the farthest that a match of gzip reaches.
inline constexpr std::uint32_t window = 32506;

/// Closest first.
using Distances = std::vector<std::uint32_t>;

/// Dubé and Beaudoin 2006, Figure 2, "find copies": every distance in the window at which the
/// `length` bytes at `position` occur. A copy may overlap them.
Distances find_copies(ByteView data, std::size_t position, std::uint32_t length);

}  // namespace lzcheck::reference::recycling
