#pragma once

#include <vector>

#include "optimized/lz77/match_finder.hpp"

namespace lzcheck::optimized::lzpp {

/// Finds the match that the format's search through hash lists would, without walking the lists.
///
/// All matches at a position start with the same four bytes, so they are on one list unless it has
/// dropped them as too old. A list therefore only limits how far back a match may lie, and
/// MatchFinder can do the search. A first pass finds the few lists that ever overflow, and only
/// those are tracked. The caller keeps `data` alive.
class SubstringFinder {
 public:
  explicit SubstringFinder(ByteView data);

  /// The nearest of the longest matches; length 0 if there is none. `position` never decreases.
  Match longest(std::size_t position);

 private:
  /// The newest positions of a list that overflows at some time.
  struct Ring {
    std::uint32_t start = 0;  ///< In `positions_`. All other lists share the ring at 0.
    std::uint32_t entered = 0;
  };

  std::size_t reach_at(std::size_t position);

  ByteView data_;
  MatchFinder finder_;
  std::vector<Ring> rings_;  ///< By hash; empty if no list ever overflows.
  std::vector<std::uint32_t> positions_;
  std::size_t entered_ = 0;
};

}  // namespace lzcheck::optimized::lzpp
