// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_CHAIN_SEARCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_CHAIN_SEARCH_INL
#undef LZCHECK_CHAIN_SEARCH_INL
#else
#define LZCHECK_CHAIN_SEARCH_INL
#endif

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/sorted_chains-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

/// One match search of a lazy parse on SortedChains. It returns what gzip's walk of the hash chain
/// would, without visiting the candidates one by one.
///
/// Every match of three bytes or more is on the position's chain, so gzip's limits on tries and
/// distance amount to an oldest allowed position. The answer is the nearest match of nice length
/// from there on, or else the nearest of the longest. Any method that finds it gives gzip's bytes,
/// and three are used:
///
/// - Normally, SortedChains tests the first 8 bytes of a whole tile of candidates at once.
/// - On a long chain, once a match of 8 bytes is known, the search moves to the chain of the
///   match's rarest three bytes.
/// - In a run of one byte, the lengths of neighbouring candidates follow by arithmetic.
class ChainSearch {
 public:
  /// Positions up to `end` are sorted. Only a match longer than `to_beat` counts.
  HWY_INLINE ChainSearch(const SortedChains& chains, const std::uint8_t* bytes, std::uint32_t end,
                         std::uint32_t position, std::uint32_t to_beat, std::uint32_t nice)
      : chains_(chains),
        bytes_(bytes),
        end_(end),
        position_(position),
        nice_(nice),
        length_(to_beat),
        found_(position) {}

  /// The match among the first `tries` candidates. It has length `to_beat` if none is longer.
  HWY_INLINE Match run(std::uint32_t tries, Reach reach) {
    LZCHECK_ASSERT(position_ < end_ && length_ >= 2 && length_ < nice_,
                   "the position is sorted, and a longer match can still count");
    std::uint32_t count = std::min(chains_.depth(position_), tries);
    if (count == 0) return result();
    std::uint32_t top = chains_.slot(position_);
    oldest_ = oldest_within(position_, reach.later);
    if (chains_.below(top, 1) + reach.first == position_) [[unlikely]] {
      // Only the first candidate may be this far, so it is the only one.
      const std::uint32_t candidate = position_ - reach.first;
      consider(candidate, match_length(bytes_ + candidate, here()));
      return result();
    }
    // On text, a chain's length is unpredictable, so each test of it is guarded by a condition that
    // is rarely true and thus well predicted.
    if (starts_with_run() && count > long_chain) [[unlikely]] {
      return limited_to(top, count).search_for_run();
    }
    if (length_ < min_length ? scan_tile<false>(top, count) : scan_tile<true>(top, count))
      return result();
    while (has_next_tile(top, count)) {
      top -= tile;
      count -= tile;
      if (length_ >= planes && count > long_chain) {
        return limited_to(top, count).search_rarest_chain(chains_.below(top, 1) + 1);
      }
      if (scan_tile<true>(top, count)) break;
    }
    return result();
  }

 private:
  static constexpr std::uint32_t tile = SortedChains::tile;
  static constexpr std::uint32_t planes = SortedChains::planes;

  /// Below this length, scanning a chain is cheaper than finding a rarer one.
  static constexpr std::uint32_t long_chain = 64;

  /// When at most this many candidates of a tile match in all planes, comparing each is cheaper
  /// than finding a rarer chain.
  static constexpr int many_candidates = 4;

  HWY_INLINE const std::uint8_t* here() const { return bytes_ + position_; }
  HWY_INLINE Match result() const { return {length_, position_ - found_}; }

  /// Whether any candidate is left after the tile below `top`. Masking folds the tests of the count
  /// and of the distance into one comparison.
  HWY_INLINE bool has_next_tile(std::uint32_t top, std::uint32_t count) const {
    return (chains_.below(top, tile) & (0U - (count > tile ? 1U : 0U))) > oldest_;
  }

  /// A copy of this search for use on another chain, with the limit on tries converted to an oldest
  /// position. Passing a copy to the out-of-line functions lets the original stay in registers.
  HWY_INLINE ChainSearch limited_to(std::uint32_t top, std::uint32_t count) const {
    ChainSearch copy = *this;
    copy.oldest_ = std::max(oldest_, chains_.below(top, count));
    return copy;
  }

  /// Takes `candidate` if it is longer than the best. Returns whether that ends the search.
  HWY_INLINE bool consider(std::uint32_t candidate, std::uint32_t length) {
    found_ ^= (found_ ^ candidate) & (0U - (length > length_ ? 1U : 0U));
    length_ = std::max(length_, length);
    return length_ >= nice_;
  }

  /// Searches the tile below `top`, and returns whether the search is over. If all its matches are
  /// shorter than 8 bytes, the planes give their lengths, and the window is never read. Without
  /// `HasMatch`, there is no match to beat yet.
  template <bool HasMatch>
  HWY_INLINE bool scan_tile(std::uint32_t top, std::uint32_t count) {
    TileBits alive = SortedChains::nearest(count) & chains_.after(top, oldest_ - 1);
    // Equal hashes and equal first two bytes imply an equal third byte.
    alive &= chains_.with_byte(top, 0, here()[0]) & chains_.with_byte(top, 1, here()[1]);
    if (HasMatch) {
      // Most candidates that fail do so at the byte just past the best match, so test that first.
      const std::uint32_t decisive = std::min(length_, planes - 1);
      alive &= chains_.with_byte(top, decisive, here()[decisive]);
    }
    if (alive == 0) return false;
    std::array<TileBits, planes + 1> matching_for;
    matching_for[min_length] = alive;
    std::uint32_t length = min_length;
#pragma GCC unroll 8
    for (std::uint32_t plane = min_length; plane < planes; ++plane) {
      alive = in_register(alive & chains_.with_byte(top, plane, here()[plane]));
      matching_for[plane + 1] = alive;
      length += alive != 0 ? 1 : 0;
    }
    if (alive == 0) {
      const std::uint32_t candidate =
          chains_.below(top, SortedChains::nearest_rank(matching_for[length]));
      if (HasMatch) {
        consider(candidate, length);
      } else {
        found_ = candidate;
        length_ = length;
      }
      return false;
    }
    do {
      const std::uint32_t rank = SortedChains::nearest_rank(alive);
      const std::uint32_t candidate = chains_.below(top, rank);
      if (consider(candidate, long_match_length(bytes_ + candidate, here()))) return true;
      alive ^= SortedChains::bit_of_rank(rank);
      if (std::popcount(alive) > many_candidates) {
        const Match rest = limited_to(top, count).search_rarest_chain(candidate);
        consider(position_ - rest.distance, rest.length);
        return true;
      }
    } while (alive != 0);
    return false;
  }

  /// Searches the positions before `newest` by the shortest chain that must lead to a longer match.
  /// Such a match shares every three-byte string up to the byte just past the best match, so the
  /// chain at any of those offsets will do.
  HWY_NOINLINE Match search_rarest_chain(std::uint32_t newest) {
    // The chains at earlier offsets are no shorter than the one at `offset`.
    std::uint32_t next_offset = 1;
    std::uint32_t offset = 0;
    std::uint32_t top = chains_.slot(position_);
    std::uint32_t count = chains_.depth(position_);
    while (true) {
      for (; next_offset < std::min(length_ - 1, end_ - position_); ++next_offset) {
        if (chains_.depth(position_ + next_offset) >= count) continue;
        offset = next_offset;
        top = chains_.slot(position_ + offset);
        count = chains_.depth(position_ + offset);
      }
      if (count == 0 || chains_.below(top, 1) < oldest_ + offset) return result();
      TileBits alive = SortedChains::nearest(count) & chains_.after(top, oldest_ + offset - 1) &
                       ~chains_.after(top, newest + offset - 1);
      const std::uint32_t known = std::min(planes, length_ + 1 - offset);
      for (std::uint32_t plane = 0; plane < known; ++plane) {
        alive &= chains_.with_byte(top, plane, here()[offset + plane]);
      }
      while (alive != 0) {
        const std::uint32_t rank = SortedChains::nearest_rank(alive);
        alive ^= SortedChains::bit_of_rank(rank);
        newest = chains_.below(top, rank) - offset;
        LZCHECK_ASSERT(length_ >= 7, "the word that is compared starts inside the match");
        // A longer match must agree in the 8 bytes that end just past the best match.
        const std::uint32_t last_word = length_ - 7;
        if (word_at(bytes_ + newest + last_word) != word_at(here() + last_word)) continue;
        if (consider(newest, match_length(bytes_ + newest, here()))) return result();
      }
      if (count <= tile) return result();
      top -= tile;
      count -= tile;
    }
  }

  HWY_INLINE bool starts_with_run() const {
    return word_at(here()) == std::rotl(word_at(here()), 8);
  }

  /// Searches at a position that starts a run of one byte, where the chain is very long. A match
  /// that extends beyond the run must share the run's end, whose chain is short. Any other match
  /// lies in an earlier run, where its length follows from how far it is from that run's end.
  HWY_NOINLINE Match search_for_run() {
    const auto run =
        1 + static_cast<std::uint32_t>(common_prefix(here(), here() + 1, max_length - 1));
    if (run < nice_) {
      ChainSearch beyond = *this;
      beyond.length_ = std::max(length_, run);
      const Match match = beyond.search_rarest_chain(position_);
      if (match.distance > 0 || length_ >= run) return match;
    }
    const std::uint32_t wanted = std::min(run, nice_);
    const std::uint32_t top = chains_.slot(position_);
    for (std::uint32_t rank = 1; rank <= chains_.depth(position_) && length_ < wanted; ++rank) {
      const std::uint32_t last = chains_.below(top, rank);
      if (last < oldest_) break;
      const std::uint32_t length = match_length(bytes_ + last, here());
      if (length < min_length) continue;
      // A run's positions are neighbours on the chain, and each earlier one matches one more byte.
      const std::uint32_t back = periodic_before(
          bytes_, last, 1, std::min(wanted - std::min(length, wanted), last - oldest_));
      // Only a match that covers the whole run can go on beyond it.
      consider(last - back,
               length + back == run ? match_length(bytes_ + last - back, here()) : length + back);
      rank += back;
    }
    return result();
  }

  const SortedChains& chains_;
  const std::uint8_t* bytes_;
  std::uint32_t end_;
  std::uint32_t position_;
  std::uint32_t nice_;
  std::uint32_t oldest_ = 0;
  std::uint32_t length_;  ///< The length of the best match so far.
  std::uint32_t found_;   ///< Where the best match starts.
};

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
