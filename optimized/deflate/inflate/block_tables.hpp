#pragma once

#include <array>
#include <cstdint>

#include "optimized/deflate/inflate/code_table.hpp"

namespace lzcheck::optimized::inflate {

/// Values in the literal/length code: a byte, the end of the block, or that plus a match's length.
inline constexpr unsigned block_end = 256;

using LiteralTable = CodeTable<288, 10>;
using DistanceTable = CodeTable<32, 8>;

/// All that one look-up decodes: one literal, two literals, or a whole match. The fast loop treats
/// them alike, as a copy from the output or from this entry, and so has no branch to mispredict
/// between a literal and a match.
struct alignas(8) Shortcut {
  static constexpr unsigned index_bits = 11;
  static constexpr unsigned max_bits = index_bits + 13;
  static constexpr unsigned max_length = 32;

  std::array<std::uint8_t, 2> literals;
  std::uint8_t length;  ///< Of the output. A match is no longer than its distance.

  /// `bits` and `code_bits` count all that precedes it too. Its value is 0 for literals, and beyond
  /// any history where there is no shortcut.
  Symbol distance;
};

/// The tables that decode one block.
struct BlockTables {
  /// Throws DataError, with `offset`, unless the lengths make two codes.
  void build(ByteView literal_lengths, ByteView distance_lengths, std::uint64_t offset);

  /// A copy from the last entry reads `max_length` bytes, hence the spare ones.
  alignas(
      64) std::array<Shortcut, (1U << Shortcut::index_bits) + Shortcut::max_length / 8> shortcuts;
  LiteralTable literals;
  DistanceTable distances;
};

const BlockTables& fixed_tables();

/// Throws the DataError for a code that is oversubscribed or else incomplete.
[[noreturn]] void refuse_code(CodeShape shape, const char* name, std::uint64_t offset);

}  // namespace lzcheck::optimized::inflate
