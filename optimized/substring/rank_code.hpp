#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace lzcheck::optimized::substring {

/// The first bit of the codeword is the least significant of `bits`.
struct Codeword {
  std::uint32_t bits;
  unsigned width;
};

/// The canonical Huffman code of symbols that are ranked by falling weight.
///
/// The code is rebuilt for every match, but thousands of substrings share a few dozen weights. So
/// nodes of equal weight are merged a run at a time, and no tree is stored: the number of leaves at
/// each depth is enough to convert between ranks and codewords.
class RankCode {
 public:
  /// No codeword is longer, because a deeper tree needs a total weight above the largest window.
  static constexpr unsigned max_width = 22;

  /// `at_least[w]` symbols have weight w or more, from w = 1 on. It ends in 0.
  void build(std::span<const std::uint16_t> at_least);

  Codeword codeword(std::uint32_t rank) const;

  struct Found {
    std::uint32_t rank;
    unsigned width;
  };

  /// The symbol whose codeword `bits` start with. The code is complete, so there is one.
  Found find(std::uint64_t bits) const;

 private:
  struct Run {
    std::uint32_t weight;
    std::uint32_t count;
  };

  /// The nodes that had left the queues before a run did, and how many of those were merged ones.
  struct Taken {
    std::uint32_t nodes;
    std::uint32_t merged;
    bool run_is_merged;
  };

  void list_leaves(std::span<const std::uint16_t> at_least);
  std::uint32_t merge();
  void count_depths(std::uint32_t nodes);

  std::vector<Run> leaves_;
  std::vector<Run> merged_;
  std::vector<Taken> taken_;
  std::vector<std::uint32_t> leaves_at_depth_;
};

}  // namespace lzcheck::optimized::substring
