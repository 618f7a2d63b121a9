#pragma once

#include <array>
#include <cstdint>

#include "optimized/deflate/inflate/block_tables.hpp"

namespace lzcheck::optimized::inflate {

/// Reads the codes of a dynamic block (RFC 1951, 3.2.7).
class DynamicHeader {
 public:
  /// Returns false if it needs more input. After true, `tables` are built, and the next call starts
  /// on another header.
  bool read(BitInput& input, BlockTables& tables, Dialect dialect = Dialect::deflate);

  /// Forgets a header that was left unfinished.
  void restart() { part_ = Part::counts; }

  using LengthTable = CodeTable<19, 7>;

 private:
  enum class Part { counts, length_code, literal_lengths, distance_lengths };

  bool read_counts(BitInput& input);
  bool read_length_code(BitInput& input);
  bool read_literal_lengths(BitInput& input);
  template <class Lists>
  bool read_lengths(BitInput& input, Lists& lists, unsigned first, unsigned end);
  void begin(Part part, const BitInput& input);

  Part part_ = Part::counts;
  std::uint64_t part_offset_ = 0;
  unsigned done_ = 0;  ///< How many of the lengths have been read.

  unsigned literal_count_ = 0;
  unsigned total_count_ = 0;
  unsigned length_code_count_ = 0;
  std::uint64_t length_code_ = 0;  ///< Its lengths, of 3 bits each, in the order of the header.
  unsigned last_length_ = 0;
  unsigned block_end_length_ = 0;
  CodeLengths lengths_;
  LengthTable length_table_;
};

}  // namespace lzcheck::optimized::inflate
