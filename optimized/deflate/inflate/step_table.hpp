#pragma once

#include <array>
#include <cstdint>

#include "optimized/deflate/inflate/block_tables.hpp"

namespace lzcheck::optimized::inflate {

/// What the fast loop does with the input bits that index it: one or two literals, a whole match,
/// the length of a match, or the distance after that length. fast_loop.cpp explains how.
struct alignas(8) Step {
  static constexpr unsigned max_bits = max_index_bits + 14;
  static constexpr unsigned max_length = 64;

  /// The bit of `bits` that is set if the next index has 8 bits or more. A token's first step has
  /// such an index, and a distance has a narrower one.
  static constexpr unsigned ends_token = 8 << 8;

  std::uint8_t length;  ///< Bytes of output. A distance adds none, since its length did.
  std::array<std::uint8_t, 2> literals;
  std::uint8_t code_bits;  ///< The bits before the extra bits of the distance.

  /// The low byte has the bits that the step takes, and the high byte those of the next index. That
  /// is the operand with which x86 extracts a field of bits.
  std::uint16_t bits;

  /// 1 more than the base of the distance, which is 0 if there is none. If the field itself is 0,
  /// these input bits have no step.
  std::uint16_t base;
};

/// The steps of one block.
struct StepTable {
  /// Where the steps that start a token begin. Those of distances come before them.
  static constexpr std::size_t first_step = Step::ends_token / sizeof(Step);

  /// The codeword of a length, with one value of its extra bits.
  struct Length {
    std::uint16_t input;
    std::uint8_t bits;
  };

  void build(const BlockTables& tables);

  /// The spare ones at the end let the fast loop load `max_length` bytes from the last real one.
  alignas(64) std::array<Step, first_step + (1U << max_index_bits) + Step::max_length / 8> steps;
  unsigned index_bits;  ///< Of the steps that start a token.

  /// By match length, for the lengths that have a step.
  std::array<Length, Step::max_length + 1> lengths;
};

const StepTable& fixed_steps(Dialect dialect);

}  // namespace lzcheck::optimized::inflate
