// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_LINKED_CHAINS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_LINKED_CHAINS_INL
#undef LZCHECK_LINKED_CHAINS_INL
#else
#define LZCHECK_LINKED_CHAINS_INL
#endif

#include <algorithm>
#include <array>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/hashes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

/// The hash chains of a lazy parse as linked lists, which cost a fraction of SortedChains to build.
/// They are linked ahead of the parse, and each position also has its ordinal: the number of
/// earlier positions with its hash. That tells how long a chain is, and how many of gzip's tries
/// lie between two of its positions, without walking it.
class LinkedChains {
 public:
  /// No position from here on may be linked, since a refill can change the bytes of its hash.
  static constexpr std::uint32_t settled = Window::size - 2;

  /// Empties the chains, for a window that ends at `end`.
  HWY_NOINLINE void clear(const std::uint8_t* bytes, std::uint32_t end) {
    linked_ = 0;
    first_since_slide_ = 0;
    if (end > Window::few_positions) return heads_.fill(0);
    hash_positions(bytes, 0, end, gaps_.data());
#pragma GCC unroll 4
    for (std::size_t i = 0; i < end; ++i) heads_[gaps_[i]] = 0;
  }

  /// Links the positions before `end`.
  HWY_NOINLINE void link(const std::uint8_t* bytes, std::size_t end) {
    HWY_ALIGN std::uint16_t hashes[batch];
    HWY_ALIGN std::uint32_t before[batch] = {};
    for (std::size_t first = linked_; first < end; first += batch) {
      const std::size_t count = std::min(batch, end - first);
      hash_positions(bytes + first, 0, batch, hashes);
#pragma GCC unroll 8
      for (std::size_t i = 0; i < count; ++i) {
        before[i] = heads_[hashes[i]];
        heads_[hashes[i]] = (before[i] | 0xFFFF) + static_cast<std::uint32_t>(first + i + 1);
      }
      // A whole batch, so that the compiler vectorizes this. Nothing uses the entries past `end`.
      for (std::uint32_t i = 0; i < batch; ++i) {
        gaps_[first + i] =
            static_cast<std::uint16_t>(static_cast<std::uint32_t>(first) + i - before[i]);
        ordinals_[first + i] = static_cast<std::uint16_t>(before[i] >> 16);
      }
    }
    linked_ = std::max(linked_, end);
  }

  /// Follows a slide of the window. The counts are halved, so that ordinals reflect recent data.
  HWY_NOINLINE void slide() {
    LZCHECK_ASSERT(linked_ >= Window::first_unsettled,
                   "every position that can be a candidate is linked");
    std::copy_n(&gaps_[Window::half], Window::half, gaps_.begin());
    std::copy_n(&ordinals_[Window::half], Window::half, ordinals_.begin());
    for (std::size_t hash = 0; hash < hash_count; ++hash) {
      const std::uint32_t head = heads_[hash];
      const std::uint32_t position = std::max(head & 0xFFFF, Window::half) - Window::half;
      forgotten_[hash] = static_cast<std::uint16_t>(head >> 17);
      heads_[hash] = ((head >> 16) - (head >> 17)) << 16 | position;
    }
    linked_ -= Window::half;
    first_since_slide_ = static_cast<std::uint32_t>(linked_);
  }

  /// How far back the previous position with the same hash is. If there is none, this leads to
  /// position 0 or below.
  HWY_INLINE std::ptrdiff_t gap(std::ptrdiff_t position) const { return gaps_.data()[position]; }

  HWY_INLINE const std::uint16_t* ordinals() const { return ordinals_.data(); }

  /// The place of `candidate` in the chain of `position`, counted from 1.
  HWY_INLINE std::uint32_t rank(const std::uint8_t* bytes, std::size_t position,
                                std::size_t candidate) const {
    LZCHECK_ASSERT(hash_at(bytes + position) == hash_at(bytes + candidate), "they share a chain");
    std::uint32_t rank = ordinals_[position] - std::uint32_t{ordinals_[candidate]};
    if (first_since_slide_ > 0) {
      const bool across = first_since_slide_ - 1 - candidate < position - candidate;
      rank += forgotten_[hash_at(bytes + position)] & (0U - (across ? 1U : 0U));
    }
    return rank & 0xFFFF;
  }

 private:
  static constexpr std::size_t batch = 64;

  /// For each hash, the count of its positions in the high half, and the latest in the low.
  alignas(64) std::array<std::uint32_t, hash_count> heads_;
  PerPosition gaps_;
  PerPosition ordinals_;
  std::array<std::uint16_t, hash_count> forgotten_;  ///< What the last slide took off each count.
  std::size_t linked_ = 0;
  std::uint32_t first_since_slide_ = 0;  ///< Ordinals from here on lack what was forgotten.
};

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
