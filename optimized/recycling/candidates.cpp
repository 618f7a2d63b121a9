// Finds every copy of a match in the window. A plain walk of the trigram chain takes a step for
// every copy and every near miss: 32,506 steps for each match in a run. Three techniques shorten
// it, and none can miss a copy:
//
// - Chains for several gram sizes. A match uses the longest gram that fits in it, whose chain is
//   sparse even for data of two symbols. A chain is brought up to date only when a match needs it.
// - An anchor. A copy contains every gram of the match, so the chain of any of them leads to it.
//   The walk follows the gram whose previous copy is farthest back, which is probably the rarest.
// - Intervals. A short link reveals a periodic region of the data. SIMD comparison finds its ends,
//   the copies in it follow by arithmetic, and the walk resumes at its far end.
#include "optimized/recycling/candidates.hpp"

#include <tuple>

#include "optimized/assert.hpp"
#include "optimized/recycling/window_chains.hpp"

#ifndef LZCHECK_CANDIDATE_INDEX
#define LZCHECK_CANDIDATE_INDEX
/// Defined once, although this file is compiled for each SIMD level.
struct lzcheck::optimized::recycling::CandidateFinder::Index {
  std::tuple<WindowChains<3>, WindowChains<4>, WindowChains<6>, WindowChains<12>> chains;
  std::array<Interval, window + 1> found;
};
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/recycling/candidates.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "optimized/kernels/common_prefix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::recycling::HWY_NAMESPACE {
namespace {

using optimized::HWY_NAMESPACE::common_prefix;

/// How many of the `limit` bytes before `end`, from the last one back, recur `period` bytes on.
HWY_INLINE unsigned period_behind(const std::uint8_t* end, unsigned period, unsigned limit) {
  unsigned length = 0;
#if HWY_TARGET != HWY_SCALAR
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<std::uint8_t, 64> lanes;
  const auto width = static_cast<unsigned>(hn::Lanes(lanes));
  for (; length + width <= limit; length += width) {
    const std::uint8_t* const bytes = end - length - width;
    if (!hn::AllTrue(lanes, hn::Eq(hn::LoadU(lanes, bytes), hn::LoadU(lanes, bytes + period)))) {
      break;
    }
  }
#endif
  for (; length + 8 <= limit; length += 8) {
    const std::uint8_t* const bytes = end - length - 8;
    const std::uint64_t difference = word_at(bytes) ^ word_at(bytes + period);
    if (difference != 0) return length + static_cast<unsigned>(std::countl_zero(difference)) / 8;
  }
  while (length < limit && *(end - length - 1) == *(end - length - 1 + period)) ++length;
  return length;
}

/// How many of the `limit` bytes from `start` on recur `period` bytes on. It reads the padding.
HWY_INLINE unsigned period_ahead(const std::uint8_t* start, unsigned period, unsigned limit) {
  return std::min(static_cast<unsigned>(common_prefix(start, start + period, limit + 31)), limit);
}

HWY_INLINE Interval interval(unsigned first, unsigned count, unsigned step) {
  return {static_cast<std::uint16_t>(first), static_cast<std::uint16_t>(count),
          static_cast<std::uint16_t>(step), static_cast<std::uint16_t>(distance_symbol(first))};
}

/// Writes the distances from `first` to `last`, cut where their symbol changes.
HWY_INLINE Interval* write_intervals(Interval* out, unsigned first, unsigned last, unsigned step) {
  while (first <= last) {
    const unsigned end = std::min(last, distance_base(distance_symbol(first) + 1) - 1);
    const unsigned count = (end - first) / step + 1;
    *out++ = interval(first, count, step);
    first += count * step;
  }
  return out;
}

/// The match whose copies are sought.
struct Sought {
  const std::uint8_t* bytes;
  unsigned length;
  unsigned reach;   ///< The greatest distance.
  unsigned anchor;  ///< The offset of the gram whose chain is walked.

  HWY_INLINE bool is_at(unsigned distance) const {
    return common_prefix(bytes, bytes - distance, length + 31) >= length;
  }
};

/// The walk's next output slot and current distance.
struct Progress {
  Interval* out;
  unsigned distance;
};

/// Writes the copies in the region where the anchor's gram recurs every `period` bytes, starting at
/// the walk's current distance, and returns the farthest distance in that region. `period` is at
/// most `gram`. No other entry of the chain lies between the first two occurrences, so by
/// periodicity none lies between any two.
///
/// On both sides of the anchor, a copy stays periodic for exactly as long as the match does. So a
/// match that stops being periodic can occur at only one place in the region, and one that is
/// periodic throughout occurs at every multiple of the period where it fits, or at none.
HWY_NOINLINE Progress cross_periodic_region(const Sought& match, Progress at, unsigned period,
                                            unsigned gram) {
  const std::uint8_t* const anchor = match.bytes + match.anchor;
  const unsigned room = match.length - match.anchor - period;
  const unsigned ahead = period_ahead(anchor - at.distance, period, room);
  const unsigned farthest = match.reach - at.distance;
  // The short link may be only a hash collision, with no periodic region behind it.
  const unsigned behind =
      ahead + period < gram ? 0
                            : period_behind(anchor - at.distance, period, farthest + match.anchor);
  const unsigned span = std::min(behind, farthest) / period * period;
  if (span == 0) {
    *at.out = interval(at.distance, 1, 1);
    return {at.out + (match.is_at(at.distance) ? 1 : 0), at.distance};
  }

  const unsigned match_ahead = period_ahead(anchor, period, room);
  const unsigned match_behind = period_behind(anchor, period, match.anchor);
  if (behind < match_behind) return {at.out, at.distance + span};
  unsigned first = (match_ahead - std::min(ahead, match_ahead) + period - 1) / period * period;
  unsigned last = std::min(behind - match_behind, span);
  if (match_behind < match.anchor) first = last;
  if (match_ahead < room) last = std::min(first, last);
  if (first <= last && match.is_at(at.distance + first)) {
    at.out = write_intervals(at.out, at.distance + first, at.distance + last, period);
  }
  return {at.out, at.distance + span};
}

/// Called when the chain's next entry is `period` bytes beyond the copy just written. If the match
/// has that period, then for as long as the data keeps it, there is a copy at each multiple of the
/// period and nowhere else.
HWY_NOINLINE Progress follow_period(const Sought& match, Progress at, unsigned period) {
  const unsigned overlap = match.length - period;
  if (period_ahead(match.bytes, period, overlap) < overlap) return at;
  const unsigned behind =
      period_behind(match.bytes - at.distance, period, match.reach - at.distance);
  const unsigned last = at.distance + behind / period * period;
  return {write_intervals(at.out, at.distance + period, last, period), last};
}

/// Tests a distance, with no branch where the match is short enough for two words.
template <unsigned Longest>
HWY_INLINE bool is_copy(const Sought& match, unsigned distance) {
  const std::uint8_t* const copy = match.bytes - distance;
  const std::uint64_t front = word_at(copy) ^ word_at(match.bytes);
  if constexpr (Longest <= 8) return front << (64 - 8 * match.length) == 0;
  const unsigned tail = std::max(match.length, 8U) - 8;
  const std::uint64_t back = word_at(copy + tail) ^ word_at(match.bytes + tail);
  if constexpr (Longest <= 16) return (front | back) << (64 - 8 * (match.length - tail)) == 0;
  return (front | back) == 0 && match.is_at(distance);
}

/// Finds the copies of a match whose length is from `Gram` to `Longest`.
template <unsigned Gram, unsigned Longest>
HWY_INLINE Candidates walk(CandidateFinder::Index& index, const std::uint8_t* here,
                           std::size_t position, unsigned length) {
  auto& chains = std::get<WindowChains<Gram>>(index.chains);
  Interval* const out = index.found.data();
  const unsigned grams = length - Gram + 1;
  chains.link(here, position, position + grams);
  unsigned rarest = 0;
  // A short match takes a fixed number of rounds, which spares a mispredicted branch.
  for (unsigned round = 0; round < (Longest <= 16 ? Longest - Gram + 1 : grams); ++round) {
    const unsigned offset = std::min(round, grams - 1);
    rarest = std::max(rarest, chains.link_at(position + offset) << 8 | offset);
  }
  const auto reach = static_cast<unsigned>(std::min<std::size_t>(position, window));
  const Sought match = {here, length, reach, rarest & 0xFF};
  const std::size_t anchor = position + match.anchor;

  for (Progress at = {out, rarest >> 8};;) {
    LZCHECK_ASSERT(at.out <= out + window,
                   "there is at most one interval for each distance, and a spare slot");
    if (at.distance > reach) return {out, at.out};
    unsigned link = chains.link_at(anchor - at.distance);
    if (HWY_UNLIKELY(link <= Gram)) {
      at = cross_periodic_region(Sought(match), at, link, Gram);
      link = chains.link_at(anchor - at.distance);
    } else {
      const bool copy = is_copy<Longest>(match, at.distance);
      *at.out = interval(at.distance, 1, 1);
      at.out += copy ? 1 : 0;
      if (HWY_UNLIKELY(Longest == max_length && link <= length && copy)) {
        at = follow_period(Sought(match), at, link);
        link = chains.link_at(anchor - at.distance);
      }
    }
    at.distance += link;
  }
}

Candidates find_candidates(CandidateFinder::Index& index, const std::uint8_t* here,
                           std::size_t position, unsigned length) {
  LZCHECK_ASSERT(length >= min_length && length <= max_length,
                 "a chain's gram fits in the match, and the anchor's offset in a byte");
  if (length < 4) return walk<3, 3>(index, here, position, length);
  if (length < 6) return walk<4, 5>(index, here, position, length);
  if (length < 12) return walk<6, 11>(index, here, position, length);
  return walk<12, max_length>(index, here, position, length);
}

auto* kernel() { return find_candidates; }

}  // namespace
}  // namespace lzcheck::optimized::recycling::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::recycling {
namespace {

HWY_EXPORT(kernel);

}  // namespace

CandidateFinder::CandidateFinder()
    : index_(std::make_unique_for_overwrite<Index>()), find_(HWY_DYNAMIC_DISPATCH(kernel)()) {
  reset();
}

CandidateFinder::~CandidateFinder() = default;

void CandidateFinder::reset() {
  std::apply([](auto&... chains) { (chains.reset(), ...); }, index_->chains);
}

}  // namespace lzcheck::optimized::recycling
#endif
