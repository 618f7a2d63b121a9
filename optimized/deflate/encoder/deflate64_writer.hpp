#pragma once

#include "optimized/deflate/encoder/block_writer.hpp"

namespace lzcheck::optimized::encoder {

/// Writes a block of Deflate64 that has `tokens` in place of its own.
void write_deflate64_block(BlockWriter& writer, const ParsedBlock& block,
                           std::span<const Token> tokens);

}  // namespace lzcheck::optimized::encoder
