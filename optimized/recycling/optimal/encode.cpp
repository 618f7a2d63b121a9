#include "optimized/recycling/optimal/encode.hpp"

#include "lzcheck/limits.hpp"
#include "optimized/payload_limit.hpp"
#include "optimized/recycling/encode.hpp"
#include "optimized/recycling/optimal/block_split.hpp"
#include "optimized/recycling/optimal/code_fitting.hpp"

namespace lzcheck::optimized::recycling {
namespace {

/// The census of this much data is held at once, and no block spans two such segments.
constexpr std::size_t max_segment = 256 * kibibyte;

/// How many parses are tried: under ideal codes, and then under Huffman codes.
struct Effort {
  int ideal_rounds;
  int huffman_rounds;
};

constexpr Effort sketching = {2, 0};
constexpr Effort finishing = {3, 2};

Usage usage_of(const Census& census, const Draft& draft) {
  Usage usage;
  add_usage(usage, census, draft.begin, draft.parse, draft.prices);
  return usage;
}

/// Parses and prices in turn, and keeps the parse that is smallest under its own Huffman codes.
void improve(Draft& best, const Census& census, Effort effort) {
  std::uint64_t least = UINT64_MAX;
  Draft draft = best;
  for (int round = 1; round <= effort.ideal_rounds + effort.huffman_rounds; ++round) {
    draft.parse = cheapest_parse(census, draft.begin, draft.end, draft.prices);
    const Usage usage = usage_of(census, draft);
    const encoder::CodeLengths lengths = usage.code_lengths();
    const std::uint64_t price = encoder::DynamicHeader(lengths).bits() * bit_price +
                                price_of(draft.parse, census, draft.begin, Prices(lengths));
    draft.prices = round < effort.ideal_rounds ? Prices(usage) : Prices(lengths);
    if (price >= least) continue;
    least = price;
    best = {draft.begin, draft.end, draft.parse, Prices(usage)};
  }
}

Block block_of(const Census& census, const Draft& draft) {
  Block block = {draft.begin,
                 draft.end - draft.begin,
                 {},
                 {encoder::BlockType::dynamic, usage_of(census, draft).code_lengths(), 0}};
  block.tokens.reserve(draft.parse.size());
  std::size_t position = draft.begin;
  for (const unsigned length : draft.parse) {
    // Resolution chooses the distances.
    block.tokens.push_back(length == 1 ? encoder::PackedToken::literal(census.data()[position])
                                       : encoder::PackedToken::match(length, 1));
    position += length;
  }
  return block;
}

void add_segment(std::vector<Block>& blocks, Census& census, std::size_t begin, std::size_t end) {
  census.take(begin, end);
  std::vector<Draft> drafts = {{begin, end, {}, Prices(encoder::fixed_lengths())}};
  improve(drafts.front(), census, sketching);
  for (const Effort effort : {sketching, finishing}) {
    if (begin < end) drafts = split_into_blocks(census, drafts);
    for (Draft& draft : drafts) improve(draft, census, effort);
  }
  for (const Draft& draft : drafts) blocks.push_back(block_of(census, draft));
}

}  // namespace

Bytes encode_smallest(ByteView data, const RecyclingDesign& design) {
  check_payload_limit(data);
  std::vector<Block> blocks;
  Census census(data);
  const std::size_t segments =
      std::max<std::size_t>((data.size() + max_segment - 1) / max_segment, 1);
  for (std::size_t i = 0; i < segments; ++i) {
    add_segment(blocks, census, data.size() * i / segments, data.size() * (i + 1) / segments);
  }
  const Bytes searched = resolve(data, std::move(blocks), design, fit_codes);
  // On long runs the census sees few of the copies, and gzip's parse can win.
  const Bytes plain = encode(data, design);
  return plain.size() < searched.size() ? plain : searched;
}

}  // namespace lzcheck::optimized::recycling
