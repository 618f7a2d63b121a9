#pragma once

#include <functional>
#include <vector>

#include "lzcheck/recycling_design.hpp"
#include "optimized/deflate/encoder/block_plan.hpp"
#include "optimized/recycling/block_candidates.hpp"

namespace lzcheck::optimized::recycling {

/// A block whose distances have not been chosen yet.
struct Block {
  std::size_t position;
  std::size_t size;
  std::vector<encoder::PackedToken> tokens;
  encoder::BlockPlan plan;  ///< A stored block that is too long for one LEN becomes several.
};

/// May change a block's plan once its candidates are known. Each match must keep at least one
/// candidate that the distance code can encode.
using Replan = std::function<void(Block&, const BlockCandidates&)>;

/// Chooses the distances of the blocks of `data`, last match first, and returns the stream.
Bytes resolve(ByteView data, std::vector<Block> blocks, const RecyclingDesign& design,
              const Replan& replan);

}  // namespace lzcheck::optimized::recycling
