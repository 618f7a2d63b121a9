#pragma once

#include "reference/deflate/block_writer.hpp"
#include "reference/deflate/gzip_parse.hpp"
#include "reference/deflate/huffman_lengths.hpp"

namespace lzcheck::reference {

/// The counts of the 286 literal/length symbols, with one end-of-block, and of the dialect's
/// distance symbols.
struct BlockCounts {
  SymbolCounts literals;
  SymbolCounts distances;
};

BlockCounts count_symbols(const std::vector<Token>& tokens,
                          const Dialect& dialect = deflate_dialect);

/// How a block is written. A fixed block has the fixed lengths, and a stored one has none.
struct BlockPlan {
  BlockType type;
  CodeLengths literals = {};
  CodeLengths distances = {};
};

/// GNU gzip's choice: docs/formats/deflate.md, "The block type".
BlockPlan plan_block(const ParsedBlock& block, const Dialect& dialect = deflate_dialect);

}  // namespace lzcheck::reference
