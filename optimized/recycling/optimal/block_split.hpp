#pragma once

#include "optimized/recycling/optimal/cheapest_parse.hpp"

namespace lzcheck::optimized::recycling {

/// A block with its parse and the prices under which that was found.
struct Draft {
  std::size_t begin;
  std::size_t end;
  Parse parse;
  Prices prices;
};

/// Splits the data that `drafts` cover into new blocks, at the places where changing the Huffman
/// codes saves most. The new drafts have their own prices, and no parse yet.
std::vector<Draft> split_into_blocks(const MatchCounts& match_counts,
                                     const std::vector<Draft>& drafts);

}  // namespace lzcheck::optimized::recycling
