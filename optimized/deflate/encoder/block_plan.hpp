#pragma once

#include "optimized/deflate/encoder/dynamic_header.hpp"
#include "optimized/deflate/encoder/gzip_parse.hpp"

namespace lzcheck::optimized::encoder {

/// The values of BTYPE.
enum class BlockType { stored = 0, fixed = 1, dynamic = 2 };

/// How often each symbol occurs in a block, including end-of-block.
template <std::size_t DistanceSymbols>
struct CountsOf {
  std::array<std::uint32_t, literal_symbols> literals = {};
  std::array<std::uint32_t, DistanceSymbols> distances = {};
};

using BlockCounts = CountsOf<distance_symbols>;
using Deflate64Counts = CountsOf<32>;

BlockCounts count_symbols(std::span<const PackedToken> tokens);

/// RFC 1951, 3.2.6.
CodeLengths fixed_lengths();

/// How a block is written. A fixed block has the fixed lengths, and a stored one has none.
struct BlockPlan {
  BlockType type;
  CodeLengths lengths;
  std::size_t bits;  ///< From BFINAL to the block's end, without a stored block's padding.
};

/// GNU gzip's choice: docs/formats/deflate.md, "The block type".
BlockPlan plan_block(const ParsedBlock& block);

/// The same, and if the block is dynamic, `header` is set to its header.
BlockPlan plan_block(const ParsedBlock& block, std::optional<DynamicHeader>& header);

/// The same choice for a block of Deflate64, whose tokens have these counts.
BlockPlan plan_block(const ParsedBlock& block, const Deflate64Counts& counts);

}  // namespace lzcheck::optimized::encoder
