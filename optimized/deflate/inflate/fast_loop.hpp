#pragma once

#include "optimized/deflate/inflate/output.hpp"
#include "optimized/deflate/inflate/step_table.hpp"

namespace lzcheck::optimized::inflate {

/// The input that one round may touch. With the refill before the loop there are up to three: the
/// first two advance by at most 7 bytes each, and the last loads 8.
inline constexpr std::size_t fast_input_margin = 7 + 7 + 8;

/// The output that the two steps of a round may touch. Longer matches check their own room.
inline constexpr std::size_t fast_output_margin = 2 * Step::max_length;

/// The last bytes of the input, up to this many, are read from a padded copy. They need no margin,
/// and their output may have its margin in the spare room.
inline constexpr std::size_t longest_tail = 480;

inline bool is_in_tail(const BitInput& input) {
  return input.is_last() && input.unread() <= longest_tail;
}

inline bool suits_fast_loop(const BitInput& input, const Output& output) {
  if (is_in_tail(input)) return output.room() + output.spare >= fast_output_margin;
  return input.unread() >= fast_input_margin && output.room() >= fast_output_margin;
}

/// What the tokens of a block refer to.
struct Block {
  const BlockTables& tables;
  const StepTable& steps;
  const std::uint8_t* oldest;  ///< A match may reach back to here.
};

/// Decodes whole tokens for as long as suits_fast_loop() holds, which it must on entry. It stops
/// before end-of-block, any error, Deflate64's symbol 285, and a long match near the end of the
/// output, and leaves those to the caller.
void run_fast_loop(const Block& block, BitInput& input, Output& output);

}  // namespace lzcheck::optimized::inflate
