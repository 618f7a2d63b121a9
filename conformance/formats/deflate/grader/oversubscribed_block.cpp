#include "conformance/formats/deflate/grader/oversubscribed_block.hpp"

#include <map>
#include <utility>

#include "lzcheck/error.hpp"
#include "reference/deflate/block_codes.hpp"

namespace lzcheck::conformance {
namespace {

using reference::BitReader;
using reference::CodeLengths;

[[noreturn]] void throw_no_reading() {
  throw DataError(ErrorKind::oversubscribed_code, 0, "the block has no single reading");
}

/// A code in which a codeword may equal another, or begin it.
class OverlappingCode {
 public:
  explicit OverlappingCode(const CodeLengths& lengths) {
    const std::vector<std::uint32_t> codewords = reference::assign_codewords(lengths);
    for (unsigned symbol = 0; symbol < lengths.size(); ++symbol) {
      const unsigned length = lengths[symbol];
      if (length > 0)
        symbols_.emplace(Codeword{length, codewords[symbol] % (1U << length)}, symbol);
    }
  }

  /// Throws DataError unless exactly one codeword fits the next bits.
  unsigned decode(BitReader& bits) const {
    BitReader ahead = bits;
    std::vector<std::pair<Codeword, unsigned>> fitting;
    for (Codeword read = {0, 0}; read.first < reference::max_code_length && ahead.peek_byte();) {
      read = {read.first + 1, 2 * read.second + ahead.bit()};
      const auto [first, end] = symbols_.equal_range(read);
      fitting.insert(fitting.end(), first, end);
    }
    if (fitting.size() != 1) throw_no_reading();
    bits.number(fitting.front().first.first);
    return fitting.front().second;
  }

 private:
  using Codeword = std::pair<unsigned, std::uint32_t>;  ///< Its length and its value.

  std::multimap<Codeword, unsigned> symbols_;
};

/// The literal/length code and the distance code.
std::pair<OverlappingCode, OverlappingCode> read_overlapping_codes(BitReader& bits) {
  const std::uint32_t literal_count = bits.number(5) + 257;
  const std::uint32_t total = literal_count + bits.number(5) + 1;
  CodeLengths header_lengths(reference::code_length_order.size());
  for (std::uint32_t i = 0, count = bits.number(4) + 4; i < count; ++i)
    header_lengths[reference::code_length_order.at(i)] = bits.number(3);
  const OverlappingCode header_code(header_lengths);
  CodeLengths lengths;
  while (lengths.size() < total) {
    const unsigned symbol = header_code.decode(bits);
    if (symbol < 16) {
      lengths.push_back(symbol);
      continue;
    }
    if (symbol == 16 && lengths.empty()) throw_no_reading();
    const reference::SymbolRange repeat = reference::repeat_ranges.at(symbol - 16);
    const unsigned length = symbol == 16 ? lengths.back() : 0;
    lengths.resize(lengths.size() + repeat.base + bits.number(repeat.extra_bits), length);
  }
  const auto middle = lengths.begin() + literal_count;
  return {OverlappingCode({lengths.begin(), middle}),
          OverlappingCode({middle, lengths.begin() + total})};
}

}  // namespace

bool has_one_reading(ByteView stream, std::uint64_t start, const reference::Dialect& dialect) {
  // The source gives all its bytes as one chunk, so a copy of the reader can look ahead.
  MemorySource rest(stream.subspan(start / 8));
  BitReader bits(rest);
  try {
    bits.number(start % 8);
    const auto [literals, distances] = read_overlapping_codes(bits);
    for (unsigned symbol = 0; (symbol = literals.decode(bits)) != reference::end_of_block;) {
      if (symbol < reference::end_of_block) continue;
      reference::read_length(bits, symbol, 0, dialect);
      const unsigned distance = distances.decode(bits);
      if (distance >= dialect.distance_symbols) return false;
      bits.number(reference::distance_range(distance).extra_bits);
    }
    return true;
  } catch (const DataError&) {
    return false;
  }
}

}  // namespace lzcheck::conformance
