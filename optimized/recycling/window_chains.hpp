#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "optimized/assert.hpp"
#include "optimized/kernels/word.hpp"
#include "optimized/recycling/candidates.hpp"

namespace lzcheck::optimized::recycling {

/// Hash chains: links each position to the closest earlier one whose next `Gram` bytes have the
/// same hash.
///
/// Unlike GramChains, these need no data beyond the current match, so a decoder can use them, and
/// their 16-bit entries take half the cache. To fit in 16 bits, positions are counted within eras
/// of 32,768 bytes, and the hash table is rebased at the start of each era.
template <unsigned Gram>
class WindowChains {
 public:
  void reset() {
    latest_.fill(0);
    linked_ = 0;
    era_end_ = 0;
  }

  /// Links the positions in the window of `position`, whose bytes are at `here`, and on up to
  /// `end`.
  [[gnu::always_inline]] void link(const std::uint8_t* here, std::size_t position,
                                   std::size_t end) {
    if (end > era_end_) [[unlikely]] {
      return link_across_eras(here, position, end);
    }
    link_in_era(here, position, end);
  }

  /// The distance to the next position of the chain. It is beyond the window if there is none.
  unsigned link_at(std::size_t position) const { return links_[position % era]; }

 private:
  /// A ring of this many links holds the window and the longest match.
  static constexpr std::size_t era = 32768;
  static constexpr unsigned hash_bits = 15;
  static_assert(window + max_length <= era);

  static std::size_t hash(const std::uint8_t* gram) {
    constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15;
    if constexpr (Gram <= 8) {
      // The shift of the multiplier drops the bytes that follow the gram.
      return word_at(gram) * (multiplier << (64 - 8 * Gram)) >> (64 - hash_bits);
    } else {
      return (word_at(gram) * multiplier + word_at(gram + Gram - 8) * 0xC2B2AE3D27D4EB4F) >>
             (64 - hash_bits);
    }
  }

  [[gnu::always_inline]] void link_in_era(const std::uint8_t* here, std::size_t position,
                                          std::size_t end) {
    if (end <= linked_) return;
    const std::uint8_t* gram = here + static_cast<std::ptrdiff_t>(linked_ - position);
    const std::size_t first = linked_ % era;
    LZCHECK_ASSERT(first + (end - linked_) <= era,
                   "the positions are in one era, so the ring does not wrap");
    for (std::size_t slot = first, stop = first + (end - linked_); slot < stop; ++slot) {
      std::uint16_t& latest = latest_[hash(gram++)];
      links_[slot] = static_cast<std::uint16_t>(era + slot - latest);
      latest = static_cast<std::uint16_t>(era + slot);
    }
    linked_ = end;
  }

  [[gnu::noinline]] void link_across_eras(const std::uint8_t* here, std::size_t position,
                                          std::size_t end) {
    // Positions that have left the window unlinked are never needed.
    linked_ = std::max(linked_, position - std::min<std::size_t>(position, window));
    if (linked_ >= era_end_ + era) {
      latest_.fill(0);
      era_end_ = linked_ - linked_ % era;
    }
    while (end > era_end_) {
      link_in_era(here, position, era_end_);
      for (std::uint16_t& latest : latest_) latest = latest >= era ? latest % era : 0;
      era_end_ += era;
    }
    link_in_era(here, position, end);
  }

  /// Positions, counted from the start of the era before this one. 0 is thus out of every window.
  std::array<std::uint16_t, std::size_t{1} << hash_bits> latest_;
  std::array<std::uint16_t, era> links_;
  std::size_t linked_;
  std::size_t era_end_;
};

}  // namespace lzcheck::optimized::recycling
