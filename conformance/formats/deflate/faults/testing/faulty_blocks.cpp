#include "conformance/formats/deflate/faults/testing/faulty_blocks.hpp"

#include <algorithm>

#include "reference/deflate/huffman_lengths.hpp"
#include "reference/deflate/prefix_code.hpp"

namespace lzcheck::conformance::faults {
namespace {

using namespace reference;
using enum EncoderFault;

class Code {
 public:
  /// If not `limited`, lengths above `limit` are merely clamped, which over-subscribes the code.
  Code(const SymbolCounts& counts, unsigned limit, bool limited)
      : lengths_(huffman_lengths(counts, limited ? limit : 30)) {
    for (unsigned& length : lengths_) length = std::min(length, limit);
    codewords_ = assign_codewords(lengths_);
  }

  CodeLengths& lengths() { return lengths_; }
  void write(unsigned symbol, BitSink& bits) const {
    bits.codeword(codewords_[symbol], lengths_[symbol]);
  }

 private:
  CodeLengths lengths_;
  std::vector<std::uint32_t> codewords_;
};

void write_header(EncoderFault fault, const CodeLengths& literals, const CodeLengths& distances,
                  BitSink& bits) {
  CodeLengths both = literals;
  both.insert(both.end(), distances.begin(), distances.end());
  SymbolCounts counts(code_length_order.size());
  for (const unsigned length : both) ++counts[length];
  Code code(counts, 7, fault != code_length_code_not_limited);
  bits.number(static_cast<std::uint32_t>(literals.size() - 257), 5);
  bits.number(static_cast<std::uint32_t>(distances.size() - 1), 5);
  bits.number(15, 4);
  for (const unsigned symbol : code_length_order) bits.number(code.lengths()[symbol], 3);
  for (const unsigned length : both) code.write(length, bits);
}

}  // namespace

void write_dynamic_block(EncoderFault fault, std::span<const Token> tokens, bool is_final,
                         BitSink& bits) {
  const auto length_index = [fault](const Token& token) {
    return range_of(fault == length_258_as_284 ? std::min(token.length, 257U) : token.length,
                    length_ranges);
  };
  SymbolCounts literal_counts(286);
  SymbolCounts distance_counts(30);
  literal_counts[end_of_block] = 1;
  std::size_t size = 0;
  for (const Token& token : tokens) {
    ++literal_counts[token.is_literal() ? token.byte : first_length_symbol + length_index(token)];
    if (!token.is_literal()) ++distance_counts[range_of(token.distance, distance_ranges)];
    size += token.length;
  }
  Code literals(literal_counts, 15, fault != literal_code_not_limited);
  Code distances(distance_counts, 15, fault != distance_code_not_limited);
  const auto used_distances = 30 - std::ranges::count(distance_counts, 0U);
  if ((fault == empty_distance_code && used_distances == 0) ||
      (fault == lone_distance_gets_no_bits && used_distances == 1)) {
    distances.lengths().assign(30, 0);
  }
  if (fault == declares_32_distance_codes) distances.lengths().resize(32);

  bits.number(is_final ? 0b101 : 0b100, 3);
  write_header(fault, literals.lengths(), distances.lengths(), bits);
  for (const Token& token : tokens) {
    if (token.is_literal()) {
      const bool is_lost = fault == loses_a_long_last_codeword && is_final &&
                           &token == &tokens.back() && literals.lengths()[token.byte] == 15;
      if (!is_lost) literals.write(token.byte, bits);
      continue;
    }
    const unsigned length = length_index(token);
    literals.write(first_length_symbol + length, bits);
    bits.number(token.length - length_ranges.at(length).base, length_ranges.at(length).extra_bits);
    const unsigned distance = range_of(token.distance, distance_ranges);
    distances.write(distance, bits);
    bits.number(token.distance - distance_ranges.at(distance).base,
                distance_ranges.at(distance).extra_bits);
  }
  const bool is_long_run = size > 65000 && tokens.size() < 300;
  if (fault != no_end_of_block_after_a_long_run || !is_long_run) literals.write(end_of_block, bits);
}

}  // namespace lzcheck::conformance::faults
