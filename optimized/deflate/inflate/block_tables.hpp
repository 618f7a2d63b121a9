#pragma once

#include <array>
#include <cstdint>

#include "optimized/deflate/inflate/code_table.hpp"
#include "optimized/deflate/inflate/dialect.hpp"

namespace lzcheck::optimized::inflate {

/// The literal/length table decodes to a byte, to `block_end`, or to `block_end` plus a match
/// length.
inline constexpr unsigned block_end = 256;

/// The base of Deflate64's symbol 285. It lies among the faults, so the fast loop stops before it
/// with no test of its own: neither its bits nor its bytes fit that loop's margins.
inline constexpr unsigned long_length = Symbol::invalid + 285;

using LiteralTable = CodeTable<288, 10>;
using DistanceTable = CodeTable<32, 8>;

/// An entry of the fast loop's table: one literal, two literals, or a whole match, decoded by a
/// single look-up. fast_loop.cpp explains how it is used.
struct alignas(8) Shortcut {
  static constexpr unsigned index_bits = 11;
  static constexpr unsigned max_bits = index_bits + 14;
  static constexpr unsigned max_length = 32;

  std::array<std::uint8_t, 2> literals;
  std::uint8_t length;  ///< Bytes of output. For a match, at most its distance.

  /// Its `bits` and `code_bits` include the entry's earlier codewords. Its value is 0 for literals,
  /// and `Symbol::unused` if these input bits have no shortcut.
  Symbol distance;
};

/// The tables that decode one block.
struct BlockTables {
  /// Throws DataError, with `offset`, unless the lengths make two codes.
  void build(ByteView literal_lengths, ByteView distance_lengths, std::uint64_t offset,
             Dialect dialect);

  /// The spare entries let the fast loop load `max_length` bytes from the last real one.
  alignas(
      64) std::array<Shortcut, (1U << Shortcut::index_bits) + Shortcut::max_length / 8> shortcuts;
  LiteralTable literals;
  DistanceTable distances;
};

const BlockTables& fixed_tables(Dialect dialect = Dialect::deflate);

/// Throws the DataError for a code that is oversubscribed or else incomplete.
[[noreturn]] void refuse_code(CodeShape shape, const char* name, std::uint64_t offset);

}  // namespace lzcheck::optimized::inflate
