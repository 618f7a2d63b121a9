#include "optimized/deflate/inflate/block_tables.hpp"

#include <string>

#include "lzcheck/error.hpp"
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

void require_usable(CodeShape shape, const char* name, std::uint64_t offset) {
  if (shape != CodeShape::complete && shape != CodeShape::at_most_one_bit) {
    refuse_code(shape, name, offset);
  }
}

template <Dialect Which>
const BlockTables& fixed_tables_of() {
  static const BlockTables fixed = [] {
    CodeLengths lengths = {};
    for (unsigned symbol = 0; symbol < fixed_literal_lengths.size(); ++symbol) {
      lengths.literals.add(fixed_literal_lengths[symbol], symbol);
    }
    for (unsigned symbol = 0; symbol < 32; ++symbol) {
      lengths.distances.add(fixed_distance_length, symbol);
    }
    BlockTables tables = {};
    tables.build(lengths, 0, Which);
    return tables;
  }();
  return fixed;
}

}  // namespace

void BlockTables::build(const CodeLengths& lengths, std::uint64_t offset, Dialect dialect) {
  const bool is_64 = dialect == Dialect::deflate64;
  require_usable(literals.build(lengths.literals, is_64 ? literal_alphabet_64 : literal_alphabet),
                 "literal/length", offset);
  require_usable(
      distances.build(lengths.distances, is_64 ? distance_alphabet_64 : distance_alphabet),
      "distance", offset);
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
