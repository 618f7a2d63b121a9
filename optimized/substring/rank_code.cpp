#include "optimized/substring/rank_code.hpp"

#include <algorithm>

#include "optimized/assert.hpp"

namespace lzcheck::optimized::substring {

void RankCode::build(std::span<const std::uint16_t> at_least) {
  list_leaves(at_least);
  count_depths(merge());
  LZCHECK_ASSERT(leaves_at_depth_.size() <= max_width + 1,
                 "the window's size bounds the depth of the tree");
}

void RankCode::list_leaves(std::span<const std::uint16_t> at_least) {
  leaves_.clear();
  for (auto weight = at_least.begin() + 1; *weight > 0; ++weight) {
    // Large weights are sparse, so skip the gap by binary search.
    if (weight[1] == *weight)
      weight = std::upper_bound(weight, at_least.end(), *weight, std::greater()) - 1;
    leaves_.push_back({static_cast<std::uint32_t>(weight - at_least.begin()),
                       static_cast<std::uint32_t>(weight[0] - weight[1])});
  }
}

/// Huffman's algorithm with two queues, on runs of nodes of equal weight. A whole run can be paired
/// off at once, because all the parents that result are heavier. Returns the number of nodes.
std::uint32_t RankCode::merge() {
  merged_.clear();
  taken_.clear();
  Taken taken = {0, 0, false};
  std::uint32_t unpaired = 0;  // The weight of a node that waits for its sibling.
  for (std::size_t leaf = 0, inner = 0; leaf < leaves_.size() || inner < merged_.size();) {
    taken.run_is_merged = leaf == leaves_.size() ||
                          (inner < merged_.size() && merged_[inner].weight < leaves_[leaf].weight);
    auto [weight, count] = taken.run_is_merged ? merged_[inner++] : leaves_[leaf++];
    taken_.push_back(taken);
    taken.nodes += count;
    taken.merged += taken.run_is_merged ? count : 0;
    if (unpaired > 0) {
      merged_.push_back({unpaired + weight, 1});
      --count;
    }
    if (count >= 2) merged_.push_back({2 * weight, count / 2});
    unpaired = count % 2 * weight;
  }
  return taken.nodes;
}

/// Nodes leave the queues deepest first, and merged node i has nodes 2i and 2i + 1 as its children.
/// So the nodes of one depth are a range, which gives that of the next.
void RankCode::count_depths(std::uint32_t nodes) {
  leaves_at_depth_.clear();
  auto run = taken_.end() - 1;
  for (std::uint32_t begin = nodes - 1, end = nodes; end > 0;) {
    while (run->nodes > begin) --run;
    const std::uint32_t deeper = 2 * (run->merged + (run->run_is_merged ? begin - run->nodes : 0));
    leaves_at_depth_.push_back(end - begin - (begin - deeper) / 2);
    end = begin;
    begin = deeper;
  }
}

Codeword RankCode::codeword(std::uint32_t rank) const {
  std::uint32_t first = 0;
  unsigned width = 0;
  for (; rank >= leaves_at_depth_[width]; ++width) {
    rank -= leaves_at_depth_[width];
    first = 2 * (first + leaves_at_depth_[width]);
  }
  std::uint32_t bits = 0;
  for (unsigned place = 0; place < width; ++place) bits = bits << 1 | ((first + rank) >> place & 1);
  return {bits, width};
}

RankCode::Found RankCode::find(std::uint64_t bits) const {
  std::uint32_t rank = 0;
  std::uint32_t node = 0;  // Among those of its depth, where the leaves come first.
  unsigned width = 0;
  for (; node >= leaves_at_depth_[width]; ++width) {
    rank += leaves_at_depth_[width];
    node = 2 * (node - leaves_at_depth_[width]) + (bits >> width & 1);
  }
  return {rank + node, width};
}

}  // namespace lzcheck::optimized::substring
