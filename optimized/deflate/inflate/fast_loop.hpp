#pragma once

#include "optimized/deflate/inflate/block_tables.hpp"
#include "optimized/deflate/inflate/output.hpp"

namespace lzcheck::optimized::inflate {

/// One round refills twice, and the loop once more before it starts.
inline constexpr std::size_t fast_input_margin = 7 + 7 + 8;

/// One round writes a shortcut and the longest match, whose last copy may run over.
inline constexpr std::size_t fast_output_margin = Shortcut::max_length + 258 + Shortcut::max_length;

/// Decodes literals and matches while input and output have their margins, as they must at the
/// start. It stops before the end of the block and before any fault, and leaves those to the
/// caller. A match may reach back to `oldest`.
void run_fast_loop(const BlockTables& tables, BitInput& input, const std::uint8_t* oldest,
                   Output& output);

}  // namespace lzcheck::optimized::inflate
