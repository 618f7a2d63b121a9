// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_CHAIN_SEARCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_CHAIN_SEARCH_INL
#undef LZCHECK_CHAIN_SEARCH_INL
#else
#define LZCHECK_CHAIN_SEARCH_INL
#endif

#include "optimized/deflate/encoder/sorted_chains-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

/// One search of a lazy parse.
///
/// Every match of three bytes is in the position's chain. So the limits on the chain come down to
/// an oldest position, and the result is the nearest of the longest matches from there on, or the
/// nearest of nice length. Any way of finding that gives gzip's bytes.
class ChainSearch {
 public:
  /// `end` is that of the sorted positions. `to_beat` is at least 2, and less than `nice`.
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
    std::uint32_t count = std::min(chains_.depth(position_), tries);
    if (count == 0) return result();
    std::uint32_t top = chains_.slot(position_);
    oldest_ = oldest_within(position_, reach.later);
    if (chains_.below(top, 1) + reach.first == position_) [[unlikely]] {
      oldest_ = position_ - reach.first;
    }
    // On text a chain's length is unpredictable, so each test of it comes behind a rarer one.
    if (starts_with_run() && count > long_chain) [[unlikely]] {
      return limited_to(top, count).search_for_run();
    }
    while (!scan_tile(top, count) && goes_on(top, count)) {
      top -= tile;
      count -= tile;
      if (length_ >= planes && count > long_chain) {
        return limited_to(top, count).search_rarest_chain(chains_.below(top, 1) + 1);
      }
    }
    return result();
  }

 private:
  static constexpr std::uint32_t tile = SortedChains::tile;
  static constexpr std::uint32_t planes = SortedChains::planes;

  /// Shorter chains are scanned sooner than avoided.
  static constexpr std::uint32_t long_chain = 64;

  /// Fewer candidates that pass all the planes are compared sooner than avoided.
  static constexpr int crowd = 4;

  HWY_INLINE const std::uint8_t* here() const { return bytes_ + position_; }
  HWY_INLINE Match result() const { return {length_, position_ - found_}; }

  /// Whether candidates are left after the tile below `top`, by one comparison.
  HWY_INLINE bool goes_on(std::uint32_t top, std::uint32_t count) const {
    return (chains_.below(top, tile) & (0U - (count > tile ? 1U : 0U))) > oldest_;
  }

  /// A copy for a search off the chain, whose oldest position also stands for the count of tries.
  /// Being a copy, it leaves this search in registers.
  HWY_INLINE ChainSearch limited_to(std::uint32_t top, std::uint32_t count) const {
    ChainSearch copy = *this;
    copy.oldest_ = std::max(oldest_, chains_.below(top, count));
    return copy;
  }

  /// Takes `candidate` if it is longer than the best. Returns whether that ends the search.
  HWY_INLINE bool consider(std::uint32_t candidate, std::uint32_t length) {
    found_ = length > length_ ? candidate : found_;
    length_ = std::max(length_, length);
    return length_ >= nice_;
  }

  /// The planes alone settle a tile whose matches are all shorter than they are deep. Returns
  /// whether the search is over.
  HWY_INLINE bool scan_tile(std::uint32_t top, std::uint32_t count) {
    TileBits alive = SortedChains::nearest(count) & chains_.after(top, oldest_ - 1);
    // The hash and two bytes determine the third.
    alive &= chains_.having(top, 0, here()[0]) & chains_.having(top, 1, here()[1]);
    // Most searches that fail, fail on the byte after the best match.
    const std::uint32_t telling = length_ < min_length ? 1 : std::min(length_, planes - 1);
    alive &= chains_.having(top, telling, here()[telling]);
    if (alive == 0) return false;
    std::array<TileBits, planes + 1> reaching;
    reaching[min_length] = alive;
    std::uint32_t length = min_length;
#pragma GCC unroll 8
    for (std::uint32_t plane = min_length; plane < planes; ++plane) {
      alive &= chains_.having(top, plane, here()[plane]);
      reaching[plane + 1] = alive;
      length += alive != 0 ? 1 : 0;
    }
    if (alive == 0) {
      consider(chains_.below(top, SortedChains::nearest_rank(reaching[length])), length);
      return false;
    }
    do {
      const std::uint32_t rank = SortedChains::nearest_rank(alive);
      const std::uint32_t candidate = chains_.below(top, rank);
      if (consider(candidate, long_match_length(bytes_ + candidate, here()))) return true;
      alive ^= SortedChains::bit_of_rank(rank);
      if (std::popcount(alive) > crowd) {
        const Match rest = limited_to(top, count).search_rarest_chain(candidate);
        consider(position_ - rest.distance, rest.length);
        return true;
      }
    } while (alive != 0);
    return false;
  }

  /// A longer match repeats every three bytes up to the one after the best, so the chain at any of
  /// those offsets leads to it. Searches the positions before `newest` by the shortest such chain.
  HWY_NOINLINE Match search_rarest_chain(std::uint32_t newest) {
    std::uint32_t weighed = 1;  // The offsets below this are no rarer than `offset`.
    std::uint32_t offset = 0;
    std::uint32_t top = chains_.slot(position_);
    std::uint32_t count = chains_.depth(position_);
    while (true) {
      for (; weighed < std::min(length_ - 1, end_ - position_); ++weighed) {
        if (chains_.depth(position_ + weighed) >= count) continue;
        offset = weighed;
        top = chains_.slot(position_ + offset);
        count = chains_.depth(position_ + offset);
      }
      if (count == 0 || chains_.below(top, 1) < oldest_ + offset) return result();
      TileBits alive = SortedChains::nearest(count) & chains_.after(top, oldest_ + offset - 1) &
                       ~chains_.after(top, newest + offset - 1);
      const std::uint32_t known = std::min(planes, length_ + 1 - offset);
      for (std::uint32_t plane = 0; plane < known; ++plane) {
        alive &= chains_.having(top, plane, here()[offset + plane]);
      }
      while (alive != 0) {
        const std::uint32_t rank = SortedChains::nearest_rank(alive);
        alive ^= SortedChains::bit_of_rank(rank);
        newest = chains_.below(top, rank) - offset;
        // The best length is at least 7 here, and a longer match has the word that ends after it.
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

  /// The position starts a run of one byte. A match that goes beyond the run has its end in common,
  /// which is rare. Any other match lies in an earlier run, where its length follows from its
  /// place.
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
      // The positions of a run are neighbours in the chain, each a byte longer than the last.
      const std::uint32_t back = run_before(last, wanted - std::min(length, wanted));
      // Only a match that covers the whole run can go on beyond it.
      consider(last - back,
               length + back == run ? match_length(bytes_ + last - back, here()) : length + back);
      rank += back;
    }
    return result();
  }

  /// How many candidates just before `candidate`, up to `limit`, have the position's byte.
  HWY_INLINE std::uint32_t run_before(std::uint32_t candidate, std::uint32_t limit) const {
    limit = std::min(limit, candidate - oldest_);
    std::uint32_t count = 0;
    for (; count < limit && count + 8 <= candidate; count += 8) {
      const std::uint64_t difference = word_at(bytes_ + candidate - count - 8) ^ word_at(here());
      if (difference == 0) continue;
      return std::min(limit, count + static_cast<std::uint32_t>(std::countl_zero(difference)) / 8);
    }
    while (count < limit && bytes_[candidate - count - 1] == here()[0]) ++count;
    return std::min(limit, count);
  }

  const SortedChains& chains_;
  const std::uint8_t* bytes_;
  std::uint32_t end_;
  std::uint32_t position_;
  std::uint32_t nice_;
  std::uint32_t oldest_ = 0;
  std::uint32_t length_;  ///< Of the best match.
  std::uint32_t found_;   ///< Where the best match starts.
};

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
