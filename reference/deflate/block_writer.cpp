#include "reference/deflate/block_writer.hpp"

#include <algorithm>

#include "reference/deflate/huffman_lengths.hpp"
#include "reference/deflate/prefix_code.hpp"

namespace lzcheck::reference {
namespace {

/// A symbol of the code length alphabet, and the number of code lengths that it encodes.
struct LengthRun {
  unsigned symbol;
  std::uint32_t count;
};

/// docs/formats/deflate.md, "The dynamic header": run-length codes the lengths greedily, taking the
/// longest repeat whenever it covers at least 3.
void append_runs(std::vector<LengthRun>& runs, const CodeLengths& lengths) {
  for (std::size_t i = 0; i < lengths.size(); i += runs.back().count) {
    const unsigned length = lengths[i];
    std::uint32_t equal = 1;
    while (i + equal < lengths.size() && lengths[i + equal] == length) ++equal;
    if (length == 0 && equal >= 11) {
      runs.push_back({18, std::min(equal, 138U)});
    } else if (length == 0 && equal >= 3) {
      runs.push_back({17, equal});
    } else if (i > 0 && lengths[i - 1] == length && equal >= 3) {
      runs.push_back({16, std::min(equal, 6U)});
    } else {
      runs.push_back({length, 1});
    }
  }
}

void drop_trailing_zeros(CodeLengths& lengths, std::size_t min_size) {
  while (lengths.size() > min_size && lengths.back() == 0) lengths.pop_back();
}

}  // namespace

SymbolWriter::SymbolWriter(CodeLengths lengths)
    : lengths_(std::move(lengths)), codewords_(assign_codewords(lengths_)) {}

void write_block_header(BitSink& bits, bool last, BlockType type) {
  bits.bit(last ? 1 : 0);
  bits.number(static_cast<std::uint32_t>(type), 2);
}

void write_stored_data(BitSink& bits, ByteView data) {
  const auto len = static_cast<std::uint32_t>(data.size());
  bits.number(len, 16);
  bits.number(~len, 16);
  for (const std::uint8_t byte : data) bits.number(byte, 8);
}

void write_dynamic_codes(BitSink& bits, CodeLengths literals, CodeLengths distances) {
  drop_trailing_zeros(literals, 257);
  drop_trailing_zeros(distances, 1);
  std::vector<LengthRun> runs;
  append_runs(runs, literals);
  append_runs(runs, distances);

  SymbolCounts counts(code_length_order.size(), 0);
  for (const LengthRun& run : runs) ++counts[run.symbol];
  const CodeLengths lengths = huffman_lengths(counts, 7);
  CodeLengths ordered;
  for (const unsigned symbol : code_length_order) ordered.push_back(lengths[symbol]);
  drop_trailing_zeros(ordered, 4);

  bits.number(static_cast<std::uint32_t>(literals.size() - 257), 5);  // HLIT
  bits.number(static_cast<std::uint32_t>(distances.size() - 1), 5);   // HDIST
  bits.number(static_cast<std::uint32_t>(ordered.size() - 4), 4);     // HCLEN
  for (const unsigned length : ordered) bits.number(length, 3);
  const SymbolWriter code(lengths);
  for (const LengthRun& run : runs) {
    code.write(bits, run.symbol);
    if (run.symbol < 16) continue;
    const SymbolRange range = repeat_ranges.at(run.symbol - 16);
    bits.number(run.count - range.base, range.extra_bits);
  }
}

void write_length(BitSink& bits, const SymbolWriter& literals, std::uint32_t length,
                  const Dialect& dialect) {
  const unsigned symbol = symbol_for_length(length);
  const SymbolRange range = dialect.length_range(symbol);
  literals.write(bits, symbol);
  bits.number(length - range.base, range.extra_bits);
}

void write_distance(BitSink& bits, const SymbolWriter& distances, std::uint32_t distance) {
  const unsigned symbol = symbol_for_distance(distance);
  const SymbolRange range = distance_range(symbol);
  distances.write(bits, symbol);
  bits.number(distance - range.base, range.extra_bits);
}

void write_tokens(BitSink& bits, const std::vector<Token>& tokens, const CodeLengths& literals,
                  const CodeLengths& distances, const Dialect& dialect) {
  const SymbolWriter literal_code(literals);
  const SymbolWriter distance_code(distances);
  for (const Token& token : tokens) {
    if (token.is_literal()) {
      literal_code.write(bits, token.byte);
    } else {
      write_length(bits, literal_code, token.length, dialect);
      write_distance(bits, distance_code, token.distance);
    }
  }
  literal_code.write(bits, end_of_block);
}

}  // namespace lzcheck::reference
