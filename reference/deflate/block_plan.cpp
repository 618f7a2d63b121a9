#include "reference/deflate/block_plan.hpp"

#include <algorithm>

namespace lzcheck::reference {
namespace {

/// The size of a compressed block, rounded up to bytes.
std::uint64_t size_in_bytes(const ParsedBlock& block, const BlockPlan& plan,
                            const Dialect& dialect) {
  BitCounter bits;
  write_block_header(bits, block.last, plan.type);
  if (plan.type == BlockType::dynamic) write_dynamic_codes(bits, plan.literals, plan.distances);
  write_tokens(bits, block.tokens, plan.literals, plan.distances, dialect);
  return (bits.count() + 7) / 8;
}

}  // namespace

BlockCounts count_symbols(const std::vector<Token>& tokens, const Dialect& dialect) {
  BlockCounts counts = {SymbolCounts(first_length_symbol + length_ranges.size(), 0),
                        SymbolCounts(dialect.distance_symbols, 0)};
  for (const Token& token : tokens) {
    if (token.is_literal()) {
      ++counts.literals[token.byte];
    } else {
      ++counts.literals[symbol_for_length(token.length)];
      ++counts.distances[symbol_for_distance(token.distance)];
    }
  }
  ++counts.literals[end_of_block];
  return counts;
}

BlockPlan plan_block(const ParsedBlock& block, const Dialect& dialect) {
  const BlockCounts counts = count_symbols(block.tokens, dialect);
  const BlockPlan fixed = {BlockType::fixed, fixed_literal_lengths(), fixed_distance_lengths()};
  const BlockPlan dynamic = {BlockType::dynamic, huffman_lengths(counts.literals),
                             huffman_lengths(counts.distances)};
  const std::uint64_t fixed_size = size_in_bytes(block, fixed, dialect);
  const std::uint64_t dynamic_size = size_in_bytes(block, dynamic, dialect);
  if (block.may_store && block.data.size() + 4 <= std::min(fixed_size, dynamic_size)) {
    return {BlockType::stored};
  }
  return fixed_size <= dynamic_size ? fixed : dynamic;
}

}  // namespace lzcheck::reference
