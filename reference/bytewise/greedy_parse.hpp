#pragma once

#include <vector>

#include "lzcheck/bytes.hpp"
#include "lzcheck/token.hpp"

namespace lzcheck::reference {

/// What the parse does differently for LZ4 and for Snappy.
struct GreedyRules {
  std::size_t last_literals;    ///< No match covers so many bytes at the end.
  unsigned short_bits;          ///< Of a hash, for a window of up to 65,536 bytes: at most so many,
  unsigned spare_bits;          ///< and at most so many more than a position has.
  unsigned long_bits;           ///< Of a hash, for a longer window.
  std::size_t misses_per_step;  ///< After so many searches in vain, the step grows by one.
};

/// Literals, then a match. Only the last phrase of a parse has none.
struct Phrase {
  ByteView literals;
  Match match;
};

/// The parse of docs/formats/lz4.md, "The parse". The data is `window` from `start` on, and matches
/// may reach into the bytes before it.
std::vector<Phrase> greedy_parse(ByteView window, std::size_t start, const GreedyRules& rules);

}  // namespace lzcheck::reference
