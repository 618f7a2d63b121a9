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

/// The lengths of a block's two codes.
struct CodeLengths {
  SymbolsByLength<288> literals;
  SymbolsByLength<32> distances;
};

/// The tables that decode one block, a codeword at a time.
struct BlockTables {
  /// Throws DataError, with `offset`, unless the lengths make two codes.
  void build(const CodeLengths& lengths, std::uint64_t offset, Dialect dialect);

  LiteralTable literals;
  DistanceTable distances;
};

const BlockTables& fixed_tables(Dialect dialect = Dialect::deflate);

/// Throws the DataError for a code that is oversubscribed or else incomplete.
[[noreturn]] void refuse_code(CodeShape shape, const char* name, std::uint64_t offset);

}  // namespace lzcheck::optimized::inflate
