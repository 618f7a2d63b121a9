// Exact longest-match search with hash chains. A single chain is slow wherever its gram (the n
// bytes that are hashed) is frequent. Three techniques keep the walks short, and none can miss a
// match:
//
// - Chains for several gram sizes. A match of 12 bytes is on the 12-byte chain, which is sparse
//   even for data of two symbols. A shorter gram's chain is walked only if all longer ones find
//   nothing.
// - Anchors. A match that beats the best so far contains every gram of the best match and of the
//   byte after it, so the chain of any of those grams leads to it. The walk follows the one that
//   looks rarest, the anchor; in a run, that is the gram at the run's end. For this, positions are
//   linked ahead of the search.
// - Leaps. In a run or a short period, each candidate beats the previous one by one period. The
//   walk jumps straight to the last of them.
#include "optimized/lz77/match_finder.hpp"

#include <algorithm>

#include "lzcheck/error.hpp"
#include "optimized/assert.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/lz77/match_finder.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/common_prefix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {
namespace {

/// Visits, closest first, a superset of the distances at which some bytes at `position` occur.
class Walk {
 public:
  Walk(const GramChains& chains, std::size_t position, std::size_t lookahead)
      : chains_(chains),
        position_(position),
        lookahead_(lookahead),
        anchor_(position),
        anchor_link_(chains.link(position)),
        last_considered_(position) {}

  std::size_t first() const { return anchor_link_; }
  std::size_t after(std::size_t distance) const {
    return distance + chains_.link(anchor_ - distance);
  }

  /// Restricts the walk to matches of at least `wanted` bytes. Of the grams in those bytes, the one
  /// whose previous copy is farthest back is probably the rarest, and becomes the anchor.
  void narrow(std::size_t wanted) {
    LZCHECK_ASSERT(wanted >= chains_.gram(), "the wanted bytes hold a whole gram");
    const std::size_t last = position_ + std::min(wanted - chains_.gram(), lookahead_);
    for (std::size_t gram = last_considered_ + 1; gram <= last; ++gram) {
      const std::size_t link = chains_.link(gram);
      anchor_ = link > anchor_link_ ? gram : anchor_;
      anchor_link_ = std::max(link, anchor_link_);
    }
    last_considered_ = last;
  }

  /// The candidate after a match, under the anchor that narrow() has chosen since.
  std::size_t after_match(std::size_t length, std::size_t distance) const {
    // A match that covers the anchor's gram lies on its chain.
    if (anchor_ + chains_.gram() <= position_ + length) return after(distance);
    std::size_t next = first();
    while (next <= distance) next = after(next);
    return next;
  }

 private:
  const GramChains& chains_;
  std::size_t position_;
  std::size_t lookahead_;
  std::size_t anchor_;
  std::size_t anchor_link_;
  std::size_t last_considered_;
};

struct Found {
  std::size_t length;
  std::size_t distance;
};

/// In periodic data, how much farther back than `match` the last of a series of ever longer matches
/// lies. The result is a multiple of `period`.
///
/// `match` overlaps a closer match by all but `period` bytes, so its bytes have that period. If the
/// bytes at `here` stay periodic beyond the match, it ended because its source stopped being
/// periodic. A source that starts earlier in the same periodic region stops at the same byte, and
/// so matches for longer, until `here` stops being periodic too. The farthest such source beats all
/// those that are skipped.
HWY_NOINLINE std::size_t leap(const std::uint8_t* here, Found match, std::size_t period,
                              std::size_t limit, std::size_t reach) {
  LZCHECK_ASSERT(match.distance <= reach && match.length <= limit,
                 "the leap stays within the window and the data");
  const std::size_t room = std::min(reach - match.distance, limit - match.length);
  const std::uint8_t* const end = here + match.length;
  const std::size_t ahead = common_prefix(end, end - period, room);
  const std::uint8_t* const source = here - match.distance;
  std::size_t behind = 0;
  while (behind < ahead && *(source - behind - 1) == *(source - behind - 1 + period)) ++behind;
  return behind - behind % period;
}

/// The closest longest match of `least` to `limit` bytes, where `least` is the gram or more. A
/// distance of 0 is none.
HWY_INLINE Found search(Walk walk, const std::uint8_t* here, std::size_t least, std::size_t limit,
                        std::size_t reach, std::size_t readable) {
  Found best = {least - 1, 0};
  for (std::size_t distance = walk.first(); distance <= reach;) {
    const std::uint8_t* const source = here - distance;
    // Comparing past the limit is harmless, and lets even a short limit use a whole vector.
    const std::size_t length =
        source[best.length] == here[best.length]
            ? std::min(common_prefix(source, here, std::min(readable, limit + 32)), limit)
            : 0;
    if (length <= best.length) {
      distance = walk.after(distance);
      continue;
    }
    const std::size_t period = distance - best.distance;
    const bool periodic = length == best.length + period && best.distance != 0;
    best = {length, distance};
    if (periodic) {
      const std::size_t farther = leap(here, best, period, limit, reach);
      best = {length + farther, distance + farther};
      // If source and target stop being periodic at the same offset, the match may continue.
      const std::uint8_t* const end = here + best.length;
      best.length += common_prefix(end - best.distance, end, limit - best.length);
    }
    if (best.length == limit) break;
    walk.narrow(best.length + 1);
    distance = walk.after_match(best.length, best.distance);
  }
  return best;
}

/// The links and bytes of a window of this size stay in the cache.
constexpr std::size_t cached_window = 1 << 17;

/// A quick test that rules out most positions in random data, and so saves walking the other
/// chains. Every match is on the shortest gram's chain and starts with the same byte, whereas in
/// random data that chain is empty or holds only hash collisions.
HWY_INLINE bool may_match(const MatchFinder::Index& index, std::size_t position,
                          std::size_t reach) {
  const GramChains& chains = index.chains.back();
  std::size_t distance = chains.link(position);
  if (index.rules.window > cached_window && position < index.data.size()) {
    while (distance <= reach && index.data[position - distance] != index.data[position]) {
      distance += chains.link(position - distance);
    }
  }
  return distance <= reach;
}

/// After a search that finds nothing, the next positions are likely to be searched too, and each
/// collision on their chains is a cache miss. This prefetches the first candidate for 8 positions
/// ahead, and the second candidate for 4 ahead, whose first has arrived by now. A link that has not
/// been made yet only wastes a prefetch.
HWY_INLINE void prefetch_after(const MatchFinder::Index& index, std::size_t position) {
  const GramChains& chains = index.chains.back();
  const auto next = [&](std::size_t from) { return from - std::min(chains.link(from), from); };
  if (index.data.size() - position <= 8) return;
  for (const std::size_t candidate : {next(position + 8), next(next(position + 4))}) {
    chains.prefetch(candidate);
    __builtin_prefetch(&index.data[candidate]);
  }
}

Match find_closest_longest(const MatchFinder::Index& index, std::size_t position,
                           std::size_t reach) {
  LZCHECK_ASSERT(position <= index.data.size(), "the position is in the data");
  const std::uint8_t* const here = index.data.data() + position;
  const std::size_t readable = index.data.size() - position;
  reach = std::min(reach, std::min<std::size_t>(index.rules.window, position));
  if (!may_match(index, position, reach)) {
    if (index.rules.window > cached_window) prefetch_after(index, position);
    return {};
  }
  std::size_t limit = std::min<std::size_t>(index.rules.max_length, readable);
  for (const GramChains& chains : index.chains) {
    const std::size_t least = std::max<std::size_t>(chains.gram(), index.rules.min_length);
    if (least > limit) continue;
    const Found found =
        search({chains, position, index.lookahead}, here, least, limit, reach, readable);
    if (found.distance != 0) {
      return {static_cast<std::uint32_t>(found.length), static_cast<std::uint32_t>(found.distance)};
    }
    limit = least - 1;
  }
  return {};
}

std::vector<std::uint32_t> find_occurrences(const MatchFinder::Index& index, std::size_t position,
                                            std::size_t length) {
  LZCHECK_ASSERT(length >= index.chains.back().gram() && position + length <= index.data.size(),
                 "some chain has a short enough gram, and the bytes are in the data");
  const std::uint8_t* const here = index.data.data() + position;
  const std::size_t reach = std::min<std::size_t>(index.rules.window, position);
  const GramChains* chains = index.chains.data();
  while (chains->gram() > length) ++chains;
  Walk walk(*chains, position, index.lookahead);
  walk.narrow(length);

  std::vector<std::uint32_t> distances;
  std::size_t last = 0;
  std::size_t last_gap = 0;
  for (std::size_t distance = walk.first(); distance <= reach; distance = walk.after(distance)) {
    // Two copies that overlap show that the bytes have their gap as a period. A third, the same gap
    // away, then needs only the bytes that the second does not cover.
    const std::size_t gap = distance - last;
    const std::size_t unknown = gap == last_gap ? std::min(gap, length) : length;
    if (*(here - distance + length - 1) != here[length - 1]) continue;
    if (common_prefix(here - distance, here, unknown) < unknown) continue;
    distances.push_back(static_cast<std::uint32_t>(distance));
    last = distance;
    last_gap = gap;
  }
  return distances;
}

}  // namespace
}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized {
namespace {

HWY_EXPORT(find_closest_longest);
HWY_EXPORT(find_occurrences);

/// Positions are linked this many at a time, in a loop that no search interrupts.
constexpr std::size_t batch = 2048;

MatchFinder::Index empty_index(ByteView data, const MatchRules& rules) {
  if (data.size() >= GramChains::far) throw UsageError("the match finder takes under 2 GiB");
  const std::size_t window = std::min<std::size_t>(rules.window, data.size());
  // Anchors are sought only within the lookahead. A match that is longer than that advances the
  // parse far enough to pay for searching a whole window.
  const std::size_t lookahead = std::min<std::size_t>(window / 2, rules.max_length);
  const std::size_t span = std::min(window + lookahead + batch, data.size()) + 1;

  MatchFinder::Index index = {data, rules, lookahead, {}};
  const std::size_t shortest = std::min<std::size_t>(rules.min_length, GramChains::max_gram);
  for (const std::size_t gram : {12U, 6U, 3U, 2U}) {
    if (gram > shortest && gram <= rules.max_length) index.chains.emplace_back(gram, window, span);
  }
  index.chains.emplace_back(shortest, window, span);
  return index;
}

}  // namespace

MatchFinder::MatchFinder(ByteView data, const MatchRules& rules)
    : index_(empty_index(data, rules)) {}

Match MatchFinder::closest_longest(std::size_t position, std::size_t reach) {
  link_ahead_of(position);
  return HWY_DYNAMIC_DISPATCH(find_closest_longest)(index_, position, reach);
}

LongestMatches MatchFinder::all_longest(std::size_t position) {
  const std::uint32_t length = closest_longest(position).length;
  return length == 0 ? LongestMatches{} : LongestMatches{length, occurrences(position, length)};
}

std::vector<std::uint32_t> MatchFinder::occurrences(std::size_t position, std::uint32_t length) {
  link_ahead_of(position);
  return HWY_DYNAMIC_DISPATCH(find_occurrences)(index_, position, length);
}

void MatchFinder::link_ahead_of(std::size_t position) {
  const std::size_t size = index_.data.size();
  if (linked_ == size || linked_ > position + index_.lookahead) return;
  // Positions that have left the window unlinked, inside a long match, are never needed.
  const std::size_t oldest = position - std::min<std::size_t>(position, index_.rules.window);
  const std::size_t end = std::min(position + index_.lookahead + batch, size);
  for (GramChains& chains : index_.chains) chains.add(index_.data, std::max(linked_, oldest), end);
  linked_ = end;
}

}  // namespace lzcheck::optimized
#endif
