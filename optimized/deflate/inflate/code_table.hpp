#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "optimized/assert.hpp"
#include "optimized/deflate/inflate/bit_input.hpp"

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

inline constexpr unsigned max_code_bits = 15;

/// The low 15 bits in reverse: the input has a codeword's most significant bit first.
inline unsigned reversed_codeword(std::uint64_t bits) {
  static constexpr auto reversed = [] {
    std::array<std::uint8_t, 256> bytes = {};
    for (unsigned byte = 1; byte < 256; ++byte) {
      bytes[byte] = static_cast<std::uint8_t>(bytes[byte / 2] / 2U | (byte % 2) << 7);
    }
    return bytes;
  }();
  return (reversed[bits & 0xFF] * 256U + reversed[bits >> 8 & 0xFF]) / 2;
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
    std::uint32_t input;  ///< Bit-reversed, as it appears in the input.
  };

  /// The table is usable only if the code is complete or has at most one bit.
  CodeShape build(ByteView lengths, const Alphabet& alphabet) {
    LZCHECK_ASSERT(lengths.size() <= Symbols, "`sorted_` has room for every symbol");
    const CodeShape shape = measure(lengths);
    if (shape == CodeShape::incomplete || shape == CodeShape::oversubscribed) return shape;
    sort(lengths, alphabet);
    fill(shape == CodeShape::complete ? Symbol{0, 0, 0} : Symbol{1, 1, Symbol::unused});
    return shape;
  }

  /// The symbol that `input` starts with. It depends only on the first `code_bits` bits.
  Symbol decode(std::uint64_t input) const {
    const Symbol symbol = table_[low_bits(input, IndexBits)];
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

 private:
  CodeShape measure(ByteView lengths) {
    std::array<unsigned, max_code_bits + 1> counts = {};
    for (const std::uint8_t length : lengths) ++counts[length];
    first_index_[1] = first_code_[1] = 0;
    for (unsigned length = 1; length <= max_code_bits; ++length) {
      first_index_[length + 1] = first_index_[length] + counts[length];
      first_code_[length + 1] = first_code_[length] + (counts[length] << (max_code_bits - length));
    }
    first_index_[0] = first_index_.back();  // Symbols without a codeword sort last.
    if (first_code_.back() == 1U << max_code_bits) return CodeShape::complete;
    if (first_code_.back() > 1U << max_code_bits) return CodeShape::oversubscribed;
    return first_index_.back() == counts[1] ? CodeShape::at_most_one_bit : CodeShape::incomplete;
  }

  void sort(ByteView lengths, const Alphabet& alphabet) {
    auto next_index = first_index_;
    for (std::size_t number = 0; number < lengths.size(); ++number) {
      const std::uint8_t length = lengths[number];
      const auto bits = static_cast<std::uint8_t>(length + alphabet[number].bits);
      sorted_[next_index[length]++].symbol = {bits, length, alphabet[number].base};
    }
  }

  /// A table for n bits, written twice, is a table for n + 1 bits that lacks only the codewords of
  /// that length. So each codeword is stored once, and wide copies do the rest.
  void fill(Symbol otherwise) {
    table_[0] = otherwise;
    for (unsigned length = 1; length <= IndexBits; ++length) {
      const std::size_t half = std::size_t{1} << (length - 1);
      std::copy_n(table_.begin(), half, table_.begin() + half);
      number_codewords(length);
      for (const Codeword& codeword : of_length(length)) table_[codeword.input] = codeword.symbol;
    }
    for (unsigned length = IndexBits + 1; length <= max_code_bits; ++length) {
      number_codewords(length);
    }
  }

  void number_codewords(unsigned length) {
    unsigned code = first_code_[length];
    for (unsigned index = first_index_[length]; index < first_index_[length + 1]; ++index) {
      sorted_[index].input = reversed_codeword(code);
      code += 1U << (max_code_bits - length);
    }
  }

  std::array<Symbol, std::size_t{1} << IndexBits> table_;
  std::array<Codeword, Symbols> sorted_;

  // By length: where its codewords start in `sorted_`, and the first of them, padded to 15 bits.
  std::array<unsigned, max_code_bits + 2> first_index_;
  std::array<unsigned, max_code_bits + 2> first_code_;
};

}  // namespace lzcheck::optimized::inflate
