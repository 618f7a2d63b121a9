#include "reference/deflate/block_codes.hpp"

#include <algorithm>
#include <string>

#include "lzcheck/error.hpp"

namespace lzcheck::reference {
namespace {

void require_complete(const CodeLengths& lengths, const std::string& name, std::uint64_t start) {
  const int unused = unused_code_space(lengths);
  if (unused < 0) {
    throw DataError(ErrorKind::oversubscribed_code, start,
                    "the lengths of the " + name + " code ask for more codewords than exist");
  }
  if (unused > 0) {
    throw DataError(ErrorKind::incomplete_code, start,
                    "the lengths of the " + name + " code leave codewords unused");
  }
}

/// The RFC lets the distance code be empty, or a single codeword of one bit. A literal/length code
/// that holds only end-of-block can only be a single codeword too, so it is allowed as well.
PrefixCode data_code(const CodeLengths& lengths, const std::string& name, std::uint64_t start) {
  const bool at_most_one_bit =
      std::ranges::max(lengths) <= 1 && std::ranges::count(lengths, 1U) <= 1;
  if (!at_most_one_bit) require_complete(lengths, name, start);
  return PrefixCode(lengths);
}

PrefixCode read_code_length_code(BitSource& bits, std::size_t count, Observer& observer) {
  const std::uint64_t code_start = bits.offset();
  CodeLengths lengths(code_length_order.size(), 0);
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t start = bits.offset();
    const unsigned symbol = code_length_order[i];
    lengths[symbol] = bits.number(3);
    observer.element({Field::code_length_code, start, bits.offset(), lengths[symbol], symbol});
  }
  require_complete(lengths, "code length", code_start);
  return PrefixCode(lengths);
}

/// "All code lengths form a single sequence", so a repeat may cross from one code into the other.
CodeLengths read_code_lengths(BitSource& bits, const PrefixCode& code, std::size_t total,
                              Observer& observer) {
  CodeLengths lengths;
  while (lengths.size() < total) {
    const std::uint64_t start = bits.offset();
    const unsigned symbol = code.decode(bits);
    const SymbolRange repeat = symbol < 16 ? SymbolRange{0, 1} : repeat_ranges.at(symbol - 16);
    const std::uint32_t count = repeat.base + bits.number(repeat.extra_bits);
    observer.element({Field::code_length, start, bits.offset(), count, symbol});
    if (symbol == 16 && lengths.empty()) {
      throw DataError(ErrorKind::repeat_without_length, start,
                      "the code lengths start with a repeat, but there is no length to repeat");
    }
    if (lengths.size() + count > total) {
      throw DataError(ErrorKind::repeat_past_end, start,
                      "a repeat runs past the " + std::to_string(total) + " declared code lengths");
    }
    const unsigned length = symbol < 16 ? symbol : symbol == 16 ? lengths.back() : 0;
    lengths.insert(lengths.end(), count, length);
  }
  return lengths;
}

}  // namespace

const BlockCodes& fixed_codes() {
  static const BlockCodes codes = {PrefixCode(fixed_literal_lengths()),
                                   PrefixCode(fixed_distance_lengths())};
  return codes;
}

BlockCodes read_dynamic_codes(BitSource& bits, Observer& observer) {
  const Element hlit = read_field(bits, Field::hlit, 5, observer);
  const std::uint32_t literal_count = hlit.value + 257;
  const std::uint32_t distance_count = read_field(bits, Field::hdist, 5, observer).value + 1;
  const std::uint32_t code_length_count = read_field(bits, Field::hclen, 4, observer).value + 4;
  if (literal_count > 286) {
    throw DataError(ErrorKind::too_many_codes, hlit.start,
                    "HLIT declares " + std::to_string(literal_count) +
                        " literal/length codes, but there are only 286");
  }
  const PrefixCode code = read_code_length_code(bits, code_length_count, observer);

  const std::uint64_t start = bits.offset();
  const CodeLengths both = read_code_lengths(bits, code, literal_count + distance_count, observer);
  const CodeLengths literals(both.begin(), both.begin() + literal_count);
  const CodeLengths distances(both.begin() + literal_count, both.end());
  observer.codes(literals, distances);
  if (literals[end_of_block] == 0) {
    throw DataError(ErrorKind::no_end_of_block, start,
                    "the block has no codeword for end-of-block");
  }
  return {data_code(literals, "literal/length", start), data_code(distances, "distance", start)};
}

std::uint32_t read_length(BitSource& bits, unsigned symbol, std::uint64_t start,
                          const Dialect& dialect) {
  if (symbol - first_length_symbol >= length_ranges.size()) {
    throw DataError(ErrorKind::invalid_symbol, start,
                    "literal/length symbol " + std::to_string(symbol) + " stands for no length");
  }
  const SymbolRange range = dialect.length_range(symbol);
  return range.base + bits.number(range.extra_bits);
}

std::uint32_t read_distance(BitSource& bits, const PrefixCode& code, const Dialect& dialect) {
  const std::uint64_t start = bits.offset();
  const unsigned symbol = code.decode(bits);
  if (symbol >= dialect.distance_symbols) {
    throw DataError(ErrorKind::invalid_symbol, start,
                    "distance symbol " + std::to_string(symbol) + " stands for no distance");
  }
  const SymbolRange range = distance_range(symbol);
  return range.base + bits.number(range.extra_bits);
}

}  // namespace lzcheck::reference
