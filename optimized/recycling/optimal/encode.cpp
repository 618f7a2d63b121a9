// `--level max` of recycle-5 (docs/formats/recycling.md, "Level max"). It has no reference
// implementation.
//
// The best parse depends on the codes, and the best codes on the parse, so the encoder alternates
// between them, and twice splits the data into blocks anew. The matches are searched for only once
// (MatchCounts), which makes each further round a cheap pass over their counts.
#include "optimized/recycling/optimal/encode.hpp"

#include "lzcheck/limits.hpp"
#include "optimized/payload_limit.hpp"
#include "optimized/recycling/encode.hpp"
#include "optimized/recycling/optimal/block_split.hpp"
#include "optimized/recycling/optimal/code_fitting.hpp"

namespace lzcheck::optimized::recycling {
namespace {

/// Match counts are held for this much data at once, and no block spans two such segments.
constexpr std::size_t max_segment = 256 * kibibyte;

/// How many parses are tried: under ideal codes, and then under Huffman codes.
struct Effort {
  int ideal_rounds;
  int huffman_rounds;
};

constexpr Effort rough_effort = {2, 0};
constexpr Effort final_effort = {3, 2};

Usage usage_of(const MatchCounts& match_counts, const Draft& draft) {
  Usage usage;
  add_usage(usage, match_counts, draft.begin, draft.parse, draft.prices);
  return usage;
}

/// Alternates between parsing and repricing, and keeps the parse that is smallest under its own
/// Huffman codes.
void improve(Draft& best, const MatchCounts& match_counts, Effort effort) {
  std::uint64_t least = UINT64_MAX;
  Draft draft = best;
  for (int round = 1; round <= effort.ideal_rounds + effort.huffman_rounds; ++round) {
    draft.parse = cheapest_parse(match_counts, draft.begin, draft.end, draft.prices);
    const Usage usage = usage_of(match_counts, draft);
    const encoder::CodeLengths lengths = usage.code_lengths();
    const std::uint64_t price = encoder::DynamicHeader(lengths).bits() * bit_price +
                                price_of(draft.parse, match_counts, draft.begin, Prices(lengths));
    draft.prices = round < effort.ideal_rounds ? Prices(usage) : Prices(lengths);
    if (price >= least) continue;
    least = price;
    best = {draft.begin, draft.end, draft.parse, Prices(usage)};
  }
}

Block block_of(const MatchCounts& match_counts, const Draft& draft) {
  Block block = {draft.begin,
                 draft.end - draft.begin,
                 {},
                 {encoder::BlockType::dynamic, usage_of(match_counts, draft).code_lengths(), 0}};
  block.tokens.reserve(draft.parse.size());
  std::size_t position = draft.begin;
  for (const unsigned length : draft.parse) {
    // The distance is a placeholder: resolve() chooses it.
    block.tokens.push_back(length == 1
                               ? encoder::PackedToken::literal(match_counts.data()[position])
                               : encoder::PackedToken::match(length, 1));
    position += length;
  }
  return block;
}

void add_segment(std::vector<Block>& blocks, MatchCounts& match_counts, std::size_t begin,
                 std::size_t end) {
  match_counts.count_range(begin, end);
  std::vector<Draft> drafts = {{begin, end, {}, Prices(encoder::fixed_lengths())}};
  improve(drafts.front(), match_counts, rough_effort);
  for (const Effort effort : {rough_effort, final_effort}) {
    if (begin < end) drafts = split_into_blocks(match_counts, drafts);
    for (Draft& draft : drafts) improve(draft, match_counts, effort);
  }
  for (const Draft& draft : drafts) blocks.push_back(block_of(match_counts, draft));
}

}  // namespace

Bytes encode_smallest(ByteView data, const RecyclingDesign& design) {
  check_payload_limit(data);
  std::vector<Block> blocks;
  MatchCounts match_counts(data);
  const std::size_t segments =
      std::max<std::size_t>((data.size() + max_segment - 1) / max_segment, 1);
  for (std::size_t i = 0; i < segments; ++i) {
    add_segment(blocks, match_counts, data.size() * i / segments, data.size() * (i + 1) / segments);
  }
  const Bytes searched = resolve(data, std::move(blocks), design, fit_codes);
  // On long runs MatchCounts sees few of the copies, and gzip's parse can win.
  const Bytes plain = encode(data, design);
  return plain.size() < searched.size() ? plain : searched;
}

}  // namespace lzcheck::optimized::recycling
