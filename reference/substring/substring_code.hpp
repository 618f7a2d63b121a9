#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lzcheck/bytes.hpp"

// Dubé and Beaudoin 2005, section 3.4, as docs/formats/substring.md interprets it.
namespace lzcheck::reference::substring {

/// One symbol of the code: "identical subsequences would be considered as the same symbol".
struct Symbol {
  Bytes bytes;
  std::uint32_t weight;       ///< How many distances give these bytes.
  std::uint32_t closest;      ///< The smallest of those distances.
  std::string codeword = {};  ///< '0' and '1', in the order of the stream.
};

/// What a match at `distance` would append to `before`.
Bytes copy_of(ByteView before, std::uint32_t length, std::uint32_t distance);

/// "A Huffman code for all the length l subsequences of bytes that are present in the sliding
/// window", heaviest symbol first. `before` is all the data so far, and is not empty.
std::vector<Symbol> substring_code(ByteView before, std::uint32_t length, std::uint32_t window);

}  // namespace lzcheck::reference::substring
