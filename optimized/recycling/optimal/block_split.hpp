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

/// Cuts the stretch that `drafts` cover anew, where the codes of their symbols had best change. The
/// new drafts have prices of their own, and no parse yet.
std::vector<Draft> split_into_blocks(const Census& census, const std::vector<Draft>& drafts);

}  // namespace lzcheck::optimized::recycling
