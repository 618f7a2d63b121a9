#pragma once

#include <vector>

#include "lzcheck/bytes.hpp"
#include "optimized/recycling/candidates.hpp"

namespace lzcheck::optimized::recycling {

/// The candidates of all matches in one block of some data. Blocks may come in any order, so memory
/// grows with a block's candidates and not with those of the whole data.
class BlockCandidates {
 public:
  /// Copies the data, to pad it.
  explicit BlockCandidates(ByteView data);

  /// Finds the candidates of `tokens`, which start at `position`. Their distances are ignored.
  void find(std::size_t position, std::span<const encoder::PackedToken> tokens);

  std::size_t matches() const { return starts_.size() - 1; }

  /// The candidates of the block's match number `match`.
  Candidates operator[](std::size_t match) const {
    return {intervals_.data() + starts_[match], intervals_.data() + starts_[match + 1]};
  }

 private:
  Bytes data_;
  CandidateFinder finder_;
  std::vector<Interval> intervals_;
  std::vector<std::size_t> starts_ = {0};
};

}  // namespace lzcheck::optimized::recycling
