#pragma once

#include "optimized/deflate/encoder/dynamic_header.hpp"
#include "optimized/deflate/encoder/gzip_parse.hpp"

namespace lzcheck::optimized::encoder {

/// The values of BTYPE.
enum class BlockType { stored = 0, fixed = 1, dynamic = 2 };

/// How often each symbol occurs in a block, including end-of-block.
struct BlockCounts {
  std::array<std::uint32_t, literal_symbols> literals = {};
  std::array<std::uint32_t, distance_symbols> distances = {};
};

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

}  // namespace lzcheck::optimized::encoder
