#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "optimized/assert.hpp"
#include "optimized/deflate/inflate/bit_input.hpp"
#include "optimized/deflate/inflate/symbols_by_length.hpp"

namespace lzcheck::optimized::inflate {

/// What a codeword stands for.
struct Symbol {
  /// Bases from here on are larger than that of any length or distance. All are faults, but for
  /// `long_length` in block_tables.hpp.
  static constexpr std::uint16_t invalid = 0xFE00;  ///< Plus the number of a reserved symbol.
  static constexpr std::uint16_t unused = 0xFFFF;   ///< No symbol has the codeword.

  std::uint8_t bits;       ///< The length of the codeword plus its extra bits.
  std::uint8_t code_bits;  ///< The length of the codeword alone.
  std::uint16_t base;

  /// `input` starts with the codeword.
  unsigned value(std::uint64_t input) const {
    return base + static_cast<unsigned>(low_bits(input, bits) >> code_bits);
  }
};

/// How code lengths fill the space of codewords.
enum class CodeShape {
  complete,
  at_most_one_bit,  ///< No codeword, or only the codeword 0.
  incomplete,
  oversubscribed,
};

/// No table has a wider index.
inline constexpr unsigned max_index_bits = 11;

/// Each index in reverse: the input has a codeword's most significant bit first.
inline constexpr auto reversed_indexes = [] {
  std::array<std::uint16_t, 1U << max_index_bits> all = {};
  for (unsigned index = 1; index < all.size(); ++index) {
    all[index] =
        static_cast<std::uint16_t>(all[index / 2] / 2U | (index % 2) << (max_index_bits - 1));
  }
  return all;
}();

/// The low 15 bits in reverse.
inline unsigned reversed_codeword(std::uint64_t bits) {
  constexpr unsigned rest = max_code_bits - max_index_bits;
  const unsigned first = reversed_indexes[low_bits(bits, max_index_bits)];
  const unsigned last = reversed_indexes[low_bits(bits >> max_index_bits, rest)];
  return first << rest | last >> (max_index_bits - rest);
}

/// Writes a table for `bits` - 1 bits a second time. That makes a table for `bits` bits which lacks
/// only the codewords of that length. So each codeword is stored once, and wide copies do the rest.
template <class Entry>
void double_table(Entry* table, unsigned bits) {
  const std::size_t half = std::size_t{1} << (bits - 1);
  std::copy_n(table, half, table + half);
}

/// Decodes a canonical prefix code. A codeword of up to `IndexBits` bits takes one table look-up.
/// Longer ones are rare by construction, and have no subtables: comparing the input with the first
/// codeword of each length gives the length, and the difference gives the index among the sorted
/// symbols. The table is therefore quick to build, and has the same size for every code.
template <std::size_t Symbols, unsigned IndexBits>
class CodeTable {
 public:
  /// Each symbol's base, and in `bits` the count of its extra bits.
  using Alphabet = std::array<Symbol, Symbols>;

  struct Codeword {
    Symbol symbol;
    std::uint32_t input;  ///< As it appears in the input, if it has at most `max_index_bits`.
  };

  /// The table is usable only if the code is complete or has at most one bit.
  CodeShape build(const SymbolsByLength<Symbols>& symbols, const Alphabet& alphabet) {
    const CodeShape shape = measure(symbols);
    if (shape == CodeShape::incomplete || shape == CodeShape::oversubscribed) return shape;
    table_[0] = shape == CodeShape::complete ? Symbol{0, 0, 0} : Symbol{1, 1, Symbol::unused};
#pragma GCC unroll 16
    for (unsigned length = 1; length <= IndexBits; ++length) {
      double_table(table_.data(), length);
      place<true>(symbols.of_length(length), length, alphabet);
    }
    for (unsigned length = IndexBits + 1; length <= longest_; ++length) {
      place<false>(symbols.of_length(length), length, alphabet);
    }
    return shape;
  }

  /// As decode(), but its `bits` are 0 if the codeword is longer than the index.
  Symbol decode_short(std::uint64_t input) const { return table_[low_bits(input, IndexBits)]; }

  /// The symbol that `input` starts with. It depends only on the first `code_bits` bits.
  Symbol decode(std::uint64_t input) const {
    const Symbol symbol = decode_short(input);
    if (symbol.bits != 0) [[likely]] {
      return symbol;
    }
    const unsigned code = reversed_codeword(input);
    unsigned length = IndexBits + 1;
    for (unsigned longer = IndexBits + 2; longer <= max_code_bits; ++longer) {
      length += code >= first_code_[longer] ? 1U : 0U;
    }
    const unsigned rank = (code - first_code_[length]) >> (max_code_bits - length);
    LZCHECK_ASSERT(first_index_[length] + rank < first_index_[length + 1],
                   "the code is complete, so the input starts with a codeword");
    return sorted_[first_index_[length] + rank].symbol;
  }

  /// The codewords of one length, in the order of their symbols.
  std::span<const Codeword> of_length(unsigned length) const {
    return {sorted_.data() + first_index_[length], sorted_.data() + first_index_[length + 1]};
  }

  /// The length of the longest codeword, or 0 if there is none.
  unsigned longest() const { return longest_; }

 private:
  CodeShape measure(const SymbolsByLength<Symbols>& symbols) {
    unsigned index = 0;
    unsigned code = 0;
    unsigned lengths = 0;
#pragma GCC unroll 16
    for (unsigned length = 1; length <= max_code_bits; ++length) {
      const auto count = static_cast<unsigned>(symbols.of_length(length).size());
      first_index_[length] = index;
      first_code_[length] = code;
      index += count;
      code += count << (max_code_bits - length);
      lengths |= (count > 0 ? 1U : 0U) << (length - 1);
    }
    first_index_.back() = index;
    longest_ = static_cast<unsigned>(std::bit_width(lengths));
    if (code == 1U << max_code_bits) return CodeShape::complete;
    if (code > 1U << max_code_bits) return CodeShape::oversubscribed;
    return longest_ <= 1 ? CodeShape::at_most_one_bit : CodeShape::incomplete;
  }

  /// Gives their codewords to the symbols of one length.
  template <bool InTable>
  void place(std::span<const std::uint16_t> numbers, unsigned length, const Alphabet& alphabet) {
    Codeword* codeword = sorted_.data() + first_index_[length];
    unsigned index = first_code_[length] >> (max_code_bits - max_index_bits);
    for (const std::uint16_t number : numbers) {
      // One addition puts the length into both `bits` and `code_bits`.
      const auto symbol =
          std::bit_cast<Symbol>(std::bit_cast<std::uint32_t>(alphabet[number]) + length * 0x101);
      const std::uint32_t input = reversed_indexes[index];
      *codeword++ = {symbol, input};
      if constexpr (InTable) table_[input] = symbol;
      index += (1U << max_index_bits) >> length;
    }
  }

  std::array<Symbol, std::size_t{1} << IndexBits> table_;
  std::array<Codeword, Symbols> sorted_;

  // By length: where its codewords start in `sorted_`, and the first of them, padded to 15 bits.
  std::array<unsigned, max_code_bits + 2> first_index_;
  std::array<unsigned, max_code_bits + 2> first_code_;
  unsigned longest_;
};

}  // namespace lzcheck::optimized::inflate
