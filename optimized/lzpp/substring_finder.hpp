#pragma once

#include <vector>

#include "optimized/lz77/match_finder.hpp"

namespace lzcheck::optimized::lzpp {

/// Finds what a search of the format's hash lists finds, without searching them.
///
/// Every match starts with the same four bytes, and so is on one list unless the list has dropped
/// it. A list therefore only sets how far back a match may lie, and any exact finder can do the
/// rest. The caller keeps `data` alive.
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
