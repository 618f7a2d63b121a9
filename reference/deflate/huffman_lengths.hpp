#pragma once

#include <cstdint>
#include <vector>

#include "reference/deflate/alphabets.hpp"

namespace lzcheck::reference {

/// How often each symbol of an alphabet occurs.
using SymbolCounts = std::vector<std::uint32_t>;

/// The code lengths that GNU gzip gives an alphabet of three symbols or more, none above `limit`.
/// The code is complete: if fewer than two symbols occur, unused ones are added to make two.
CodeLengths huffman_lengths(const SymbolCounts& counts, unsigned limit = 15);

}  // namespace lzcheck::reference
