#include "optimized/deflate/encoder/block_plan.hpp"

#include <algorithm>

#include "optimized/deflate/encoder/huffman.hpp"
#include "optimized/deflate/rfc_tables.hpp"

namespace lzcheck::optimized::encoder {
namespace {

constexpr std::size_t type_bits = 3;

/// The literal/length symbol of each head of a token.
constexpr auto symbol_of_head = [] {
  std::array<std::uint16_t, PackedToken::heads> symbols = {};
  for (std::uint16_t byte = 0; byte < 256; ++byte) symbols[byte] = byte;
  for (std::uint32_t length = min_length; length <= max_length; ++length) {
    symbols[PackedToken::head_of(length)] = static_cast<std::uint16_t>(length_symbol(length));
  }
  return symbols;
}();

/// The bits of the codewords. The sums cannot overflow: a token takes at most 49 bits.
template <class Counts>
std::size_t codeword_bits(const Counts& counts, const CodeLengths& lengths) {
  std::uint32_t bits = 0;
  // The first loop has a count that lets the compiler vectorize it.
  constexpr unsigned whole_vectors = literal_symbols / 16 * 16;
  for (unsigned symbol = 0; symbol < whole_vectors; ++symbol) {
    bits += counts.literals[symbol] * lengths.literals[symbol];
  }
  for (unsigned symbol = whole_vectors; symbol < literal_symbols; ++symbol) {
    bits += counts.literals[symbol] * lengths.literals[symbol];
  }
  for (unsigned symbol = 0; symbol < counts.distances.size(); ++symbol) {
    bits += counts.distances[symbol] * lengths.distances[symbol];
  }
  return bits;
}

template <class Counts>
std::size_t extra_bits_of(const Counts& counts) {
  std::uint32_t bits = 0;
#pragma GCC unroll 32
  for (unsigned symbol = end_of_block; symbol < literal_symbols; ++symbol) {
    bits += counts.literals[symbol] * length_extra_bits(symbol);
  }
#pragma GCC unroll 32
  for (unsigned symbol = 0; symbol < std::tuple_size_v<decltype(counts.distances)>; ++symbol) {
    bits += counts.distances[symbol] * distance_extra_bits(symbol);
  }
  return bits;
}

std::size_t bytes_of(const BlockPlan& plan) { return (plan.bits + 7) / 8; }

/// A compressed block takes `other_bits` beside its header, its codewords and their extra bits.
template <class Counts>
BlockPlan cheapest_plan(const ParsedBlock& block, const Counts& counts, std::size_t other_bits,
                        std::optional<DynamicHeader>& header) {
  other_bits += extra_bits_of(counts);
  BlockPlan fixed = {BlockType::fixed, fixed_lengths(), other_bits};
  fixed.bits += codeword_bits(counts, fixed.lengths);
  BlockPlan dynamic = {BlockType::dynamic, {}, 0};
  huffman_lengths(counts.literals, dynamic.lengths.literals);
  huffman_lengths(counts.distances, dynamic.lengths.distances);
  dynamic.bits =
      other_bits + header.emplace(dynamic.lengths).bits() + codeword_bits(counts, dynamic.lengths);

  const BlockPlan& coded = bytes_of(fixed) <= bytes_of(dynamic) ? fixed : dynamic;
  if (block.storable && block.size + 4 <= bytes_of(coded)) {
    return {BlockType::stored, {}, type_bits + 8 * (block.size + 4)};
  }
  return coded;
}

}  // namespace

BlockCounts count_symbols(std::span<const PackedToken> tokens) {
  // All literals increment the same tail counter. Rotating among four tables keeps each increment
  // from waiting for the store of the one before.
  BlockCounts counts;
  std::array<std::array<std::uint32_t, 32>, 4> tails = {};
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const PackedToken token = tokens[i];
    ++counts.literals[symbol_of_head[token.head()]];
    ++tails[i % 4][token.tail()];
  }
  counts.literals[end_of_block] = 1;
  for (unsigned symbol = 0; symbol < distance_symbols; ++symbol) {
    counts.distances[symbol] =
        tails[0][symbol] + tails[1][symbol] + tails[2][symbol] + tails[3][symbol];
  }
  return counts;
}

CodeLengths fixed_lengths() {
  CodeLengths lengths;
  lengths.literals = fixed_literal_lengths;
  lengths.distances.fill(fixed_distance_length);
  return lengths;
}

BlockPlan plan_block(const ParsedBlock& block, std::optional<DynamicHeader>& header) {
  return cheapest_plan(block, count_symbols(block.tokens), type_bits, header);
}

BlockPlan plan_block(const ParsedBlock& block) {
  std::optional<DynamicHeader> header;
  return plan_block(block, header);
}

BlockPlan plan_block(const ParsedBlock& block, const Deflate64Counts& counts) {
  std::optional<DynamicHeader> header;
  return cheapest_plan(block, counts,
                       type_bits + long_length_bits * std::size_t{counts.literals[285]}, header);
}

}  // namespace lzcheck::optimized::encoder
