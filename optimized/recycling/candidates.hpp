#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "optimized/deflate/encoder/symbols.hpp"

namespace lzcheck::optimized::recycling {

using encoder::distance_base;
using encoder::distance_extra_bits;
using encoder::distance_symbol;
using encoder::distance_symbols;
using encoder::max_length;
using encoder::min_length;

inline constexpr unsigned window = 32506;

/// `count` distances, `step` apart, that have one distance symbol.
struct Interval {
  std::uint16_t first;
  std::uint16_t count;
  std::uint16_t step;
  std::uint16_t symbol;
};

/// The distances of all copies of a match, closest first.
using Candidates = std::span<const Interval>;

inline bool is_single(Candidates candidates) {
  return candidates.size() == 1 && candidates.front().count == 1;
}

/// Finds every copy of a match within the window, for an encoder or a decoder alike: it looks at no
/// byte that follows the match. It holds 768 KiB.
class CandidateFinder {
 public:
  /// This many bytes after a match have to be readable. Their values do not matter.
  static constexpr std::size_t padding = 32;

  CandidateFinder();
  ~CandidateFinder();

  /// `here` points at the match, which has `position` bytes of data before it and a length from 3
  /// to 258. Positions never decrease, but the data may move. The result lasts until the next call.
  Candidates find(const std::uint8_t* here, std::size_t position, unsigned length) {
    return find_(*index_, here, position, length);
  }

  /// Forgets all data, after which any position may come next.
  void reset();

  struct Index;

 private:
  std::unique_ptr<Index> index_;
  Candidates (*find_)(Index&, const std::uint8_t*, std::size_t, unsigned);
};

}  // namespace lzcheck::optimized::recycling
