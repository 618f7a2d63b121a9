// The encoder of docs/formats/recycling.md. It takes its tokens, blocks and codes from the Deflate
// encoder, and leaves the choice of distances to resolve().
#include "optimized/recycling/encode.hpp"

#include <algorithm>

#include "optimized/deflate/encoder/huffman.hpp"
#include "optimized/payload_limit.hpp"
#include "optimized/recycling/resolution.hpp"

namespace lzcheck::optimized::recycling {
namespace {

/// docs/formats/recycling.md, "The full distance code".
void fit_full_code(Block& block, const BlockCandidates& candidates) {
  constexpr unsigned fraction_bits = 40;
  constexpr std::uint64_t one = std::uint64_t{1} << fraction_bits;
  std::array<std::uint64_t, distance_symbols> shares = {};
  for (std::size_t match = 0; match < candidates.matches(); ++match) {
    unsigned copies = 0;
    for (const Interval& interval : candidates[match]) copies += interval.count;
    const std::uint64_t share = (one - 1) / copies + 1;
    for (const Interval& interval : candidates[match]) {
      shares[interval.symbol] += share * interval.count;
    }
  }
  std::array<std::uint32_t, distance_symbols> counts;
  std::ranges::transform(shares, counts.begin(), [](std::uint64_t share) {
    return std::max(static_cast<std::uint32_t>((share + one / 2) >> fraction_bits), 1U);
  });
  encoder::huffman_lengths(counts, block.plan.lengths.distances);
}

}  // namespace

Bytes encode(ByteView data, const RecyclingDesign& design, const encoder::ParseRules& rules) {
  check_payload_limit(data);
  std::vector<Block> blocks;
  std::size_t position = 0;
  encoder::gzip_parse(data, rules, [&](const encoder::ParsedBlock& parsed) {
    blocks.push_back({position,
                      parsed.size,
                      {parsed.tokens.begin(), parsed.tokens.end()},
                      encoder::plan_block(parsed)});
    position += parsed.size;
  });
  const bool full = design.distances == RecyclingDesign::Distances::full;
  return resolve(data, std::move(blocks), design, [&](Block& block, const BlockCandidates& found) {
    if (full && block.plan.type == encoder::BlockType::dynamic) fit_full_code(block, found);
  });
}

}  // namespace lzcheck::optimized::recycling
