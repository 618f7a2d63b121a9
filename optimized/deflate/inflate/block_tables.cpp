#include "optimized/deflate/inflate/block_tables.hpp"

#include <bit>
#include <string>

#include "lzcheck/error.hpp"
#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/symbols.hpp"
#include "optimized/deflate/rfc_tables.hpp"

namespace lzcheck::optimized::inflate {
namespace {

constexpr Symbol meaning(unsigned base, unsigned extra_bits = 0) {
  return {static_cast<std::uint8_t>(extra_bits), 0, static_cast<std::uint16_t>(base)};
}

constexpr auto literal_alphabet = [] {
  LiteralTable::Alphabet alphabet = {};
  for (unsigned symbol = 0; symbol <= block_end; ++symbol) alphabet[symbol] = meaning(symbol);
  for (unsigned symbol = 257, length = 3; symbol < 285; ++symbol) {
    alphabet[symbol] = meaning(block_end + length, encoder::length_extra_bits(symbol));
    length += 1U << encoder::length_extra_bits(symbol);
  }
  alphabet[285] = meaning(block_end + 258);
  for (const unsigned symbol : {286U, 287U}) alphabet[symbol] = meaning(Symbol::invalid + symbol);
  return alphabet;
}();

constexpr auto distance_alphabet = [] {
  DistanceTable::Alphabet alphabet = {};
  for (unsigned symbol = 0; symbol < 30; ++symbol) {
    alphabet[symbol] =
        meaning(encoder::distance_base(symbol), encoder::distance_extra_bits(symbol));
  }
  for (const unsigned symbol : {30U, 31U}) alphabet[symbol] = meaning(Symbol::invalid + symbol);
  return alphabet;
}();

constexpr auto literal_alphabet_64 = [] {
  LiteralTable::Alphabet alphabet = literal_alphabet;
  alphabet[285] = meaning(long_length, 16);
  return alphabet;
}();

constexpr auto distance_alphabet_64 = [] {
  DistanceTable::Alphabet alphabet = distance_alphabet;
  for (const unsigned symbol : {30U, 31U}) {
    alphabet[symbol] =
        meaning(encoder::distance_base(symbol), encoder::distance_extra_bits(symbol));
  }
  return alphabet;
}();

/// A Shortcut as an integer. No field overflows, so two partial entries are combined by adding
/// them.
using Packed = std::uint64_t;

constexpr Packed packed(unsigned first_literal, unsigned second_literal, unsigned length,
                        unsigned bits, unsigned code_bits, unsigned distance) {
  return first_literal | second_literal << 8 | length << 16 |
         Packed{bits | code_bits << 8 | distance << 16} << 32;
}

/// Builds the shortcut table one index bit at a time, doubling it as CodeTable::fill() does. A pair
/// of literals takes more bits than its first literal alone, so it is written in a later round and
/// replaces that literal's entry.
class ShortcutWriter {
 public:
  explicit ShortcutWriter(BlockTables& tables) : tables_(tables) {}

  void write() {
    auto& shortcuts = tables_.shortcuts;
    std::fill(shortcuts.begin() + (1U << Shortcut::index_bits), shortcuts.end(), Shortcut{});
    put(0, packed(0, 0, 0, 0, 0, Symbol::unused));
    for (unsigned bits = 1; bits <= Shortcut::index_bits; ++bits) {
      const std::size_t half = std::size_t{1} << (bits - 1);
      std::copy_n(shortcuts.begin(), half, shortcuts.begin() + half);
      write_matches(bits);
      write_pairs(bits);
      write_singles(bits);
    }
  }

 private:
  /// The codeword of a length, with one value of its extra bits.
  struct Length {
    unsigned input;
    unsigned bits;
    unsigned length;
  };

  void put(unsigned index, Packed entry) {
    tables_.shortcuts[index] = std::bit_cast<Shortcut>(entry);
  }

  /// Writes the literals whose codewords have `bits` bits, and records them and the lengths of that
  /// size for the pairs and matches of later rounds.
  void write_singles(unsigned bits) {
    const auto codewords = tables_.literals.of_length(bits);
    std::size_t literals = 0;
    for (const auto& [symbol, input] : codewords) {
      if (symbol.base < block_end) {
        put(input, packed(symbol.base, 0, 1, bits, bits, 0));
        ++literals;
      } else if (symbol.base > block_end && symbol.base <= block_end + Shortcut::max_length) {
        note_lengths(symbol, input);
      }
    }
    literals_[bits] = codewords.first(literals);
  }

  void note_lengths(Symbol symbol, unsigned input) {
    for (unsigned extra = 0; extra < 1U << (symbol.bits - symbol.code_bits); ++extra) {
      const unsigned length = symbol.base + extra - block_end;
      if (length > Shortcut::max_length) break;
      LZCHECK_ASSERT(length_count_ < lengths_.size(), "each match length is recorded at most once");
      lengths_[length_count_++] = {input | extra << symbol.code_bits, symbol.bits, length};
    }
  }

  void write_pairs(unsigned bits) {
    for (unsigned first_bits = 1; first_bits < bits; ++first_bits) {
      for (const auto& second : literals_[bits - first_bits]) {
        const Packed rest = packed(0, second.symbol.base, 2, bits, bits, 0);
        const unsigned high = second.input << first_bits;
        for (const auto& first : literals_[first_bits]) {
          put(high | first.input, rest + first.symbol.base);
        }
      }
    }
  }

  /// Writes the matches whose length and distance codeword take `bits` bits together.
  void write_matches(unsigned bits) {
    for (const Length match : std::span(lengths_).first(length_count_)) {
      if (match.bits >= bits) continue;
      const Packed rest = packed(0, 0, match.length, match.bits, match.bits, 0);
      for (const auto& [distance, input] : tables_.distances.of_length(bits - match.bits)) {
        if (distance.base < match.length) continue;
        put(match.input | input << match.bits,
            rest + (Packed{std::bit_cast<std::uint32_t>(distance)} << 32));
      }
    }
  }

  BlockTables& tables_;
  std::array<std::span<const LiteralTable::Codeword>, Shortcut::index_bits + 1> literals_;
  std::array<Length, Shortcut::max_length> lengths_;
  std::size_t length_count_ = 0;
};

void require_usable(CodeShape shape, const char* name, std::uint64_t offset) {
  if (shape != CodeShape::complete && shape != CodeShape::at_most_one_bit) {
    refuse_code(shape, name, offset);
  }
}

template <Dialect Which>
const BlockTables& fixed_tables_of() {
  static const BlockTables fixed = [] {
    std::array<std::uint8_t, 32> distances;
    distances.fill(fixed_distance_length);
    BlockTables tables = {};
    tables.build(fixed_literal_lengths, distances, 0, Which);
    return tables;
  }();
  return fixed;
}

}  // namespace

void BlockTables::build(ByteView literal_lengths, ByteView distance_lengths, std::uint64_t offset,
                        Dialect dialect) {
  const bool is_64 = dialect == Dialect::deflate64;
  require_usable(literals.build(literal_lengths, is_64 ? literal_alphabet_64 : literal_alphabet),
                 "literal/length", offset);
  require_usable(
      distances.build(distance_lengths, is_64 ? distance_alphabet_64 : distance_alphabet),
      "distance", offset);
  ShortcutWriter(*this).write();
}

const BlockTables& fixed_tables(Dialect dialect) {
  return dialect == Dialect::deflate64 ? fixed_tables_of<Dialect::deflate64>()
                                       : fixed_tables_of<Dialect::deflate>();
}

void refuse_code(CodeShape shape, const char* name, std::uint64_t offset) {
  const std::string lengths = std::string("the lengths of the ") + name + " code ";
  if (shape == CodeShape::oversubscribed) {
    throw DataError(ErrorKind::oversubscribed_code, offset,
                    lengths + "ask for more codewords than exist");
  }
  throw DataError(ErrorKind::incomplete_code, offset, lengths + "leave codewords unused");
}

}  // namespace lzcheck::optimized::inflate
