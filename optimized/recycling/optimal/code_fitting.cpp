#include "optimized/recycling/optimal/code_fitting.hpp"

#include <algorithm>

#include "optimized/deflate/encoder/huffman.hpp"
#include "optimized/recycling/optimal/prices.hpp"

namespace lzcheck::optimized::recycling {
namespace {

using encoder::BlockType;
using encoder::CodeLengths;

constexpr int fitting_rounds = 4;

std::uint64_t weight_of(Candidates candidates, const Prices& prices) {
  std::uint64_t weight = 0;
  for (const Interval& interval : candidates) {
    weight += interval.count * prices.weights[interval.symbol];
  }
  return weight;
}

/// One round of expectation-maximization: shares each match among its copies under the current
/// distance code, and builds a new code from the shares. They are rounded up, so every candidate's
/// symbol gets a codeword.
CodeLengths refitted(CodeLengths lengths, const BlockCandidates& candidates) {
  const Prices prices(lengths);
  std::array<std::uint64_t, distance_symbols> shares = {};
  for (std::size_t match = 0; match < candidates.matches(); ++match) {
    const std::uint64_t weight = weight_of(candidates[match], prices);
    for (const Interval& interval : candidates[match]) {
      shares[interval.symbol] +=
          (interval.count * prices.weights[interval.symbol] * whole_count * whole_count - 1) /
              weight +
          1;
    }
  }
  std::array<std::uint32_t, distance_symbols> counts;
  std::ranges::transform(shares, counts.begin(), [](std::uint64_t share) {
    return static_cast<std::uint32_t>((share + whole_count - 1) / whole_count);
  });
  encoder::huffman_lengths(counts, lengths.distances);
  return lengths;
}

std::uint64_t price_of_tokens(const Block& block, const BlockCandidates& candidates,
                              const CodeLengths& lengths) {
  const Prices prices(lengths);
  std::uint64_t price = std::uint64_t{lengths.literals[encoder::end_of_block]} * bit_price;
  for (const encoder::PackedToken token : block.tokens) {
    price += token.is_literal() ? prices.literals[token.head()] : prices.lengths[token.length()];
  }
  for (std::size_t match = 0; match < candidates.matches(); ++match) {
    price += price_of_weight(weight_of(candidates[match], prices));
  }
  return price;
}

}  // namespace

void fit_codes(Block& block, const BlockCandidates& candidates) {
  std::uint64_t least = UINT64_MAX;
  const auto consider = [&](BlockType type, const CodeLengths& lengths, std::uint64_t price) {
    if (price >= least) return;
    least = price;
    block.plan = {type, lengths, static_cast<std::size_t>(price / bit_price)};
  };
  CodeLengths lengths = block.plan.lengths;
  for (int round = 0; round < fitting_rounds; ++round) {
    lengths = refitted(lengths, candidates);
    const std::uint64_t header = encoder::DynamicHeader(lengths).bits() * bit_price;
    consider(BlockType::dynamic, lengths, header + price_of_tokens(block, candidates, lengths));
  }
  const CodeLengths fixed = encoder::fixed_lengths();
  consider(BlockType::fixed, fixed, price_of_tokens(block, candidates, fixed));
  consider(BlockType::stored, {}, (block.size + 4 + 5 * (block.size / 65535)) * 8 * bit_price);
}

}  // namespace lzcheck::optimized::recycling
