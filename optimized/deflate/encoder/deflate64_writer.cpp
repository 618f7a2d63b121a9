#include "optimized/deflate/encoder/deflate64_writer.hpp"

#include "optimized/deflate/encoder/huffman.hpp"

namespace lzcheck::optimized::encoder {
namespace {

unsigned length_symbol_64(std::uint32_t length) {
  return length_symbol(std::min(length, max_length));
}

Deflate64Counts count_symbols_64(std::span<const Token> tokens) {
  Deflate64Counts counts;
  counts.literals[end_of_block] = 1;
  for (const Token& token : tokens) {
    if (token.is_literal()) {
      ++counts.literals[token.byte];
    } else {
      ++counts.literals[length_symbol_64(token.length)];
      ++counts.distances[distance_symbol(token.distance)];
    }
  }
  return counts;
}

/// A match takes up to 60 bits, more than the packer takes at once, so it is put in two halves.
void put_tokens_64(BitPacker& result, std::span<const Token> tokens, const CodeLengths& lengths) {
  std::array<std::uint16_t, max_symbols> literals;
  std::array<std::uint16_t, max_symbols> distances;
  assign_codewords(lengths.literals, literals);
  assign_codewords(lengths.distances, distances);
  BitPacker packer = result;  // Stores to the buffer cannot alias a local copy.
  const auto put = [&](std::uint64_t codeword, unsigned width, std::uint64_t extra,
                       unsigned extra_bits) {
    packer.put(codeword | extra << width, width + extra_bits);
  };
  for (const Token& token : tokens) {
    if (token.is_literal()) {
      packer.put(literals[token.byte], lengths.literals[token.byte]);
      continue;
    }
    const unsigned head = length_symbol_64(token.length);
    const bool is_long = token.length >= max_length;
    put(literals[head], lengths.literals[head],
        is_long ? token.length - min_length : length_extra(token.length),
        is_long ? long_length_bits : length_extra_bits(head));
    const unsigned tail = distance_symbol(token.distance);
    put(distances[tail], lengths.distances[tail], token.distance - distance_base(tail),
        distance_extra_bits(tail));
  }
  packer.put(literals[end_of_block], lengths.literals[end_of_block]);
  result = packer;
}

}  // namespace

void write_deflate64_block(BlockWriter& writer, const ParsedBlock& block,
                           std::span<const Token> tokens) {
  const BlockPlan plan = plan_block(block, count_symbols_64(tokens));
  writer.write(block, plan,
               [&](BitPacker& packer) { put_tokens_64(packer, tokens, plan.lengths); });
}

}  // namespace lzcheck::optimized::encoder
