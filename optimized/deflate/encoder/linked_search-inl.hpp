// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_LINKED_SEARCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_LINKED_SEARCH_INL
#undef LZCHECK_LINKED_SEARCH_INL
#else
#define LZCHECK_LINKED_SEARCH_INL
#endif

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/linked_chains-inl.hpp"
#include "optimized/deflate/encoder/match_length-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

struct Least {
  std::uint32_t value;
  std::uint32_t index;
};

/// The first of the least of `count` numbers, from 1 to 8. It may load eight in any case.
HWY_INLINE Least least_of(const std::uint16_t* numbers, std::uint32_t count) {
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_SSE4
  static constexpr std::int16_t ignored[16] = {0,  0,  0,  0,  0,  0,  0,  0,
                                               -1, -1, -1, -1, -1, -1, -1, -1};
  const hn::Full128<std::uint16_t> eight;
  const auto past_count =
      hn::BitCast(eight, hn::LoadU(hn::Full128<std::int16_t>(), ignored + 8 - count));
  // Highway has no operation that gives the index as well.
  const auto both = static_cast<std::uint32_t>(
      _mm_cvtsi128_si32(_mm_minpos_epu16(hn::Or(hn::LoadU(eight, numbers), past_count).raw)));
  return {both & 0xFFFF, both >> 16};
#else
  std::uint32_t both = UINT32_MAX;
  for (std::uint32_t i = 0; i < count; ++i)
    both = std::min(both, std::uint32_t{numbers[i]} << 16 | i);
  return {both >> 16, both & 0xFFFF};
#endif
}

/// Whether the chain of `position` is short and has no match. In incompressible data most chains
/// hold a few collisions, and testing three without a branch is cheaper than a walk of unknown
/// length.
HWY_INLINE bool surely_unmatched(const LinkedChains& chains, const std::uint8_t* bytes,
                                 std::uint32_t position) {
  const auto start = number_at<std::uint32_t>(bytes + position);
  std::ptrdiff_t candidate = position;
  std::uint32_t least_difference = UINT32_MAX;
#pragma GCC unroll 3
  for (int rank = 1; rank <= 3; ++rank) {
    candidate = in_register(std::max<std::ptrdiff_t>(candidate - chains.gap(candidate), 0));
    least_difference = in_register(
        std::min(least_difference, (number_at<std::uint32_t>(bytes + candidate) ^ start) << 8));
  }
  return least_difference != 0 &&
         candidate - chains.gap(candidate) < oldest_within(position, max_distance);
}

/// One match search of a lazy parse on LinkedChains. It returns what gzip's walk of the hash chain
/// would, in far fewer steps where the data repeats.
///
/// A longer match than the best shares each of its three-byte strings, and the one that ends just
/// past it. So the chain of any of them leads to it, and the search follows the shortest. Whether
/// gzip would have run out of tries is asked only of a candidate that is longer.
class LinkedSearch {
 public:
  /// Positions are linked up to `end`. Only a match longer than `to_beat` counts.
  HWY_INLINE LinkedSearch(const LinkedChains& chains, const std::uint8_t* bytes, std::uint32_t end,
                          std::uint32_t position, std::uint32_t to_beat, std::uint32_t nice)
      : chains_(chains),
        bytes_(bytes),
        end_(end),
        position_(position),
        nice_(nice),
        length_(to_beat),
        found_(position) {}

  /// The match among the first `tries` candidates. It has length `to_beat` if none is longer. Adds
  /// the work done to `steps`.
  HWY_INLINE Match run(std::uint32_t tries, Reach reach, std::size_t& steps) {
    LZCHECK_ASSERT(position_ < end_ && length_ >= 2 && length_ < nice_,
                   "the position is linked, and a longer match can still count");
    std::ptrdiff_t candidate = position_ - chains_.gap(position_);
    if (candidate < oldest_within(position_, reach.first)) return result();
    oldest_ = oldest_within(position_, reach.later);
    std::uint32_t left = tries;
    if (length_ < min_length || candidate < oldest_) {
      while (difference(candidate, 0) << 8 != 0) {
        candidate -= chains_.gap(candidate);
        ++steps;
        if (candidate < oldest_ || --left == 0) return result();
      }
      const std::uint32_t length = match_length(bytes_ + candidate, here());
      if (length <= length_ || take(candidate, length)) return result();
      --left;
    }
    improve(tries, left, steps);
    return result();
  }

 private:
  /// A longer match takes about as long to measure and to adopt as this many steps along a chain.
  static constexpr std::size_t steps_to_improve = 4;

  /// The longest period that skip_in_run() looks for: pixels and numbers of up to 64 bits.
  static constexpr std::uint32_t longest_period = 8;

  HWY_INLINE const std::uint8_t* here() const { return bytes_ + position_; }
  HWY_INLINE Match result() const { return {length_, position_ - found_}; }

  /// Is 0 if `candidate` agrees with the position in the four bytes at `offset`.
  HWY_INLINE std::uint32_t difference(std::ptrdiff_t candidate, std::size_t offset) const {
    return number_at<std::uint32_t>(bytes_ + offset + candidate) ^
           number_at<std::uint32_t>(here() + offset);
  }

  /// Returns whether the match ends the search.
  HWY_INLINE bool take(std::ptrdiff_t candidate, std::uint32_t length) {
    found_ = static_cast<std::uint32_t>(candidate);
    length_ = length;
    return length >= nice_;
  }

  /// Finds longer matches than the best. The position's own chain has `left` of its `tries` left.
  HWY_INLINE void improve(std::uint32_t tries, std::uint32_t left, std::size_t& steps) {
    // The search is on the chain of the string at `offset`. It moves only to a chain that is
    // shorter, and shorter than `tries`, so none but the first needs a limit on steps.
    std::uint32_t offset = 0;
    std::uint32_t rarity = std::min<std::uint32_t>(chains_.ordinals()[position_], tries);
    while (true) {
      if (chains_.gap(found_) <= longest_period && found_ != position_) [[unlikely]] {
        // Passing a copy to the out-of-line function lets this search stay in registers.
        const std::uint32_t periods = LinkedSearch(*this).skip_in_run(tries);
        const std::ptrdiff_t landing = found_ - periods * chains_.gap(found_);
        if (periods > 0 && take(landing, match_length(bytes_ + landing, here()))) return;
        left -= periods;
      }
      // Only the last eight strings are weighed, which one vector holds.
      const std::uint32_t strings = std::min(length_ - 1, end_ - position_);
      const std::uint32_t first = strings - std::min(strings, 8U);
      const Least least = least_of(chains_.ordinals() + position_ + first, strings - first);
      const std::uint32_t moves = 0U - (least.value < rarity ? 1U : 0U);
      rarity = std::min(rarity, least.value);
      offset ^= (offset ^ (first + least.index)) & moves;
      left |= moves;
      // The best match is on all of the chains but that of the last string.
      std::ptrdiff_t candidate = offset == length_ - 2 ? position_ : found_;
      std::uint32_t length = 0;
      while (length <= length_) {
        do {
          candidate -= chains_.gap(candidate + offset);
          if (candidate < oldest_ || left-- == 0) return;
          ++steps;
        } while ((difference(candidate, length_ - 3) | difference(candidate, 0)) != 0);
        length = match_length(bytes_ + candidate, here());
      }
      steps += steps_to_improve;
      if (chains_.rank(bytes_, position_, static_cast<std::size_t>(candidate)) > tries) return;
      if (take(candidate, length)) return;
    }
  }

  /// If the position and the best match both lie in runs of a short period, the next candidates are
  /// a period apart, and each matches a period more. Returns how many of them gzip would take in
  /// turn, so that only the last needs to be measured.
  HWY_NOINLINE std::uint32_t skip_in_run(std::uint32_t tries) const {
    const auto period = static_cast<std::uint32_t>(chains_.gap(found_));
    if (period > length_ || found_ < oldest_ + period) return 0;
    const auto run = period + static_cast<std::uint32_t>(
                                  common_prefix(here(), here() + period, max_length - period));
    if (run < length_ + period) return 0;
    const std::uint32_t limit = std::min({run - length_, nice_ - length_ + period - 1,
                                          found_ - static_cast<std::uint32_t>(oldest_)});
    const std::uint32_t back = periodic_before(bytes_, found_, period, limit);
    return std::min(back / period, tries - chains_.rank(bytes_, position_, found_));
  }

  const LinkedChains& chains_;
  const std::uint8_t* bytes_;
  std::uint32_t end_;
  std::uint32_t position_;
  std::uint32_t nice_;
  std::ptrdiff_t oldest_ = 0;
  std::uint32_t length_;  ///< The length of the best match so far.
  std::uint32_t found_;   ///< Where the best match starts.
};

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
