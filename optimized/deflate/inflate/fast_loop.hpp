#pragma once

#include "optimized/deflate/inflate/block_tables.hpp"
#include "optimized/deflate/inflate/output.hpp"

namespace lzcheck::optimized::inflate {

/// The input that one round may touch. With the refill before the loop there are up to three: the
/// first two advance by at most 7 bytes each, and the last loads 8.
inline constexpr std::size_t fast_input_margin = 7 + 7 + 8;

/// The output that one round may touch: a shortcut, the longest match, and the overrun of that
/// match's last 32-byte store.
inline constexpr std::size_t fast_output_margin = Shortcut::max_length + 258 + Shortcut::max_length;

/// Decodes literals and matches for as long as input and output have their margins, which they must
/// have on entry. It stops before end-of-block, any error, and Deflate64's symbol 285 and
/// farthest distances, and leaves those to the caller. A match may reach back to `oldest`.
void run_fast_loop(const BlockTables& tables, BitInput& input, const std::uint8_t* oldest,
                   Output& output);

}  // namespace lzcheck::optimized::inflate
