#pragma once

#include <cstdint>
#include <vector>

#include "lzcheck/bytes.hpp"

namespace lzcheck::optimized {

/// Hash chains over n-grams. A position's gram is the `gram` bytes that start there, and each
/// position is linked to the closest earlier one whose gram has the same hash. Following the links
/// thus visits every earlier copy of the gram, closest first, along with any hash collisions.
class GramChains {
 public:
  static constexpr std::size_t max_gram = 16;

  /// All positions are less than this, and a link that ends its chain is at least this.
  static constexpr std::uint32_t far = 1U << 31;

  /// The hash table is sized for `window` positions, and the last `span` links are kept.
  GramChains(std::size_t gram, std::size_t window, std::size_t span);

  std::size_t gram() const { return gram_; }

  /// Links the positions from `begin` up to `end`, which follow all that were linked before.
  void add(ByteView data, std::size_t begin, std::size_t end);

  /// The distance from `position` to the next of its chain.
  std::size_t link(std::size_t position) const { return links_[position & ring_mask_]; }

  void prefetch(std::size_t position) const { __builtin_prefetch(&links_[position & ring_mask_]); }

 private:
  /// `bytes` is the data at `begin`, and may be read `max_gram` bytes on from each position.
  template <bool two_words>
  void add_padded(const std::uint8_t* bytes, std::size_t begin, std::size_t end);

  std::size_t gram_;
  unsigned hash_bits_;
  std::size_t ring_mask_;
  std::vector<std::uint32_t> latest_;
  std::vector<std::uint32_t> links_;
};

}  // namespace lzcheck::optimized
