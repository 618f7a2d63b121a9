// Chooses block boundaries by dynamic programming. Only about 128 evenly spaced cuts are
// considered, and each stores the symbol counts of everything before it, so the counts of any block
// are one subtraction and its cost is estimated from their entropy.
#include "optimized/recycling/optimal/block_split.hpp"

#include <algorithm>

namespace lzcheck::optimized::recycling {
namespace {

constexpr std::size_t most_cells = 128;
constexpr std::size_t least_cell_tokens = 64;

// A rough estimate of a dynamic header's size.
constexpr std::uint64_t header_price = 90 * bit_price;
constexpr std::uint64_t price_per_used_symbol = 4 * bit_price;

/// A place where a block may end, with the usage of all that precedes it.
struct Cut {
  std::size_t position;
  Usage before;
};

std::vector<Cut> possible_cuts(const MatchCounts& match_counts, const std::vector<Draft>& drafts) {
  std::size_t tokens = 0;
  for (const Draft& draft : drafts) tokens += draft.parse.size();
  const std::size_t cell = std::max(tokens / most_cells, least_cell_tokens);
  std::vector<Cut> cuts = {{drafts.front().begin, {}}};
  for (const Draft& draft : drafts) {
    for (std::span<const std::uint16_t> rest = draft.parse; !rest.empty();) {
      const auto part = rest.first(std::min(cell, rest.size()));
      rest = rest.subspan(part.size());
      Cut cut = cuts.back();
      cut.position = add_usage(cut.before, match_counts, cut.position, part, draft.prices);
      cuts.push_back(cut);
    }
  }
  return cuts;
}

Usage usage_between(const Cut& first, const Cut& second) {
  Usage usage;
  std::ranges::transform(second.before.literals, first.before.literals, usage.literals.begin(),
                         std::minus());
  std::ranges::transform(second.before.distances, first.before.distances, usage.distances.begin(),
                         std::minus());
  return usage;
}

/// The entropy of the symbols, and their part of the header. Extra bits and recycled bits are about
/// the same wherever blocks end.
std::uint64_t price_of_code(std::span<const std::uint32_t> counts) {
  std::uint64_t total = 0;
  std::uint64_t saved = 0;
  std::uint64_t used = 0;
  for (const std::uint64_t count : counts) {
    total += count;
    saved += count * log2_price(count | 1);
    used += count > 0 ? 1 : 0;
  }
  return (total * log2_price(total | 1) - saved) / whole_count + used * price_per_used_symbol;
}

}  // namespace

std::vector<Draft> split_into_blocks(const MatchCounts& match_counts,
                                     const std::vector<Draft>& drafts) {
  const std::vector<Cut> cuts = possible_cuts(match_counts, drafts);
  // From each cut to the end: the least price, and where the first block then ends.
  std::vector<std::pair<std::uint64_t, std::size_t>> best(cuts.size());
  for (std::size_t first = cuts.size() - 1; first-- > 0;) {
    best[first].first = UINT64_MAX;
    for (std::size_t second = first + 1; second < cuts.size(); ++second) {
      const Usage usage = usage_between(cuts[first], cuts[second]);
      const std::uint64_t price =
          header_price + price_of_code(usage.literals) + price_of_code(usage.distances);
      best[first] = std::min(best[first], {price + best[second].first, second});
    }
  }
  std::vector<Draft> blocks;
  for (std::size_t first = 0; first + 1 < cuts.size(); first = best[first].second) {
    const Cut& end = cuts[best[first].second];
    blocks.push_back(
        {cuts[first].position, end.position, {}, Prices(usage_between(cuts[first], end))});
  }
  return blocks;
}

}  // namespace lzcheck::optimized::recycling
