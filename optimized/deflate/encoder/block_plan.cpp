#include "optimized/deflate/encoder/block_plan.hpp"

#include <algorithm>

#include "optimized/deflate/encoder/huffman.hpp"
#include "optimized/deflate/rfc_tables.hpp"

namespace lzcheck::optimized::encoder {
namespace {

constexpr std::size_t type_bits = 3;

template <class Counts>
std::size_t token_bits(const Counts& counts, const CodeLengths& lengths) {
  std::uint32_t bits = 0;  // Cannot overflow: a token takes at most 49 bits.
  for (unsigned symbol = 0; symbol < literal_symbols; ++symbol) {
    bits += counts.literals[symbol] * (lengths.literals[symbol] + length_extra_bits(symbol));
  }
  for (unsigned symbol = 0; symbol < counts.distances.size(); ++symbol) {
    bits += counts.distances[symbol] * (lengths.distances[symbol] + distance_extra_bits(symbol));
  }
  return bits;
}

std::size_t bytes_of(const BlockPlan& plan) { return (plan.bits + 7) / 8; }

/// A compressed block takes `other_bits` beside its codes and what token_bits() counts.
template <class Counts>
BlockPlan cheapest_plan(const ParsedBlock& block, const Counts& counts, std::size_t other_bits) {
  BlockPlan fixed = {BlockType::fixed, fixed_lengths(), other_bits};
  fixed.bits += token_bits(counts, fixed.lengths);
  BlockPlan dynamic = {BlockType::dynamic, {}, other_bits};
  huffman_lengths(counts.literals, dynamic.lengths.literals);
  huffman_lengths(counts.distances, dynamic.lengths.distances);
  dynamic.bits += DynamicHeader(dynamic.lengths).bits() + token_bits(counts, dynamic.lengths);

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
  std::array<std::uint32_t, PackedToken::heads> heads = {};
  std::array<std::array<std::uint32_t, 32>, 4> tails = {};
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const PackedToken token = tokens[i];
    ++heads[token.head()];
    ++tails[i % 4][token.tail()];
  }
  BlockCounts counts;
  std::copy_n(heads.begin(), 256, counts.literals.begin());
  counts.literals[end_of_block] = 1;
  for (std::uint32_t length = min_length; length <= max_length; ++length) {
    counts.literals[length_symbol(length)] += heads[PackedToken::head_of(length)];
  }
  for (const auto& table : tails) {
    for (unsigned symbol = 0; symbol < distance_symbols; ++symbol) {
      counts.distances[symbol] += table[symbol];
    }
  }
  return counts;
}

CodeLengths fixed_lengths() {
  CodeLengths lengths;
  lengths.literals = fixed_literal_lengths;
  lengths.distances.fill(fixed_distance_length);
  return lengths;
}

BlockPlan plan_block(const ParsedBlock& block) {
  return cheapest_plan(block, count_symbols(block.tokens), type_bits);
}

BlockPlan plan_block(const ParsedBlock& block, const Deflate64Counts& counts) {
  return cheapest_plan(block, counts,
                       type_bits + long_length_bits * std::size_t{counts.literals[285]});
}

}  // namespace lzcheck::optimized::encoder
