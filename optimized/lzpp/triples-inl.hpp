#if defined(LZCHECK_OPTIMIZED_LZPP_TRIPLES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_OPTIMIZED_LZPP_TRIPLES_INL
#undef LZCHECK_OPTIMIZED_LZPP_TRIPLES_INL
#else
#define LZCHECK_OPTIMIZED_LZPP_TRIPLES_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cstring>

#include "lzcheck/bytes.hpp"
#include "optimized/assert.hpp"
#include "optimized/kernels/mask_bits-inl.hpp"
#include "optimized/range/range_decoder.hpp"
#include "optimized/range/range_encoder.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::lzpp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Bit i says whether `bytes[i]` equals `value`, or is less than it, for 64 bytes.
template <bool Less>
HWY_INLINE std::uint64_t compare_bytes(const std::uint8_t* bytes, std::uint8_t value) {
  const hn::CappedTag<std::uint8_t, 64> d;
  std::uint64_t bits = 0;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < 64; i += hn::MaxLanes(d)) {
    const auto these = hn::LoadU(d, bytes + i);
    const auto mask = Less ? hn::Lt(these, hn::Set(d, value)) : hn::Eq(these, hn::Set(d, value));
    bits |= optimized::HWY_NAMESPACE::bits_of(d, mask) << i;
  }
  return bits;
}

/// The table of three-byte sequences in the last 512 bytes.
///
/// Keeping a sorted table would cost an update for every byte, although few messages use it. So
/// nothing is kept: when a message needs the table, the window is compared with SIMD, giving a
/// 512-bit set with one bit for each place where a sequence starts. Counts and ranks for the range
/// coder are then population counts of such sets.
class Triples {
 public:
  /// This many bytes before the end of the data are read, even if the data is shorter.
  static constexpr std::size_t lookbehind = 514;

  /// `size` bytes of data end at `end`.
  HWY_INLINE Triples(const std::uint8_t* end, std::size_t size) : firsts_(end - lookbehind) {
    places_.fill(UINT64_MAX);
    places_[0] <<= 2;
    if (HWY_UNLIKELY(size < 512)) drop_places_before(lookbehind - size);
  }

  /// Leaves out the sequences that begin with one of `symbols`.
  HWY_INLINE void exclude(ByteView symbols) {
    for (const std::uint8_t symbol : symbols) {
      for (std::size_t word = 0; word < words; ++word) places_[word] &= ~equal(word, 0, symbol);
    }
  }

  /// The distance of the nearest copy of `triple`; 0 if there is none.
  HWY_INLINE std::size_t nearest(const std::uint8_t* triple) const {
    std::size_t distance = 0;
#pragma GCC unroll 8
    for (std::size_t word = 0; word < words; ++word) {
      const std::uint64_t copies = starting_with(word, triple) & equal(word, 2, triple[2]);
      distance = copies == 0 ? distance : lookbehind + 1 - 64 * word - std::bit_width(copies);
    }
    return distance;
  }

  /// Visits the byte that follows each earlier copy of the last two bytes, except in the two newest
  /// sequences.
  template <class Visit>
  HWY_INLINE void for_each_continuation(const Visit& visit) const {
    Places copies;
    std::uint64_t any = 0;
#pragma GCC unroll 8
    for (std::size_t word = 0; word < words; ++word) {
      copies[word] = starting_with(word, firsts_ + lookbehind - 2);
      if (word == words - 1) copies[word] &= UINT64_MAX >> 2;
      any |= std::uint64_t{copies[word] != 0} << word;
    }
    for (; any != 0; any &= any - 1) {
      const std::size_t word = lowest(any);
      for (std::uint64_t bits = copies[word]; bits != 0; bits &= bits - 1) {
        visit(firsts_[64 * word + lowest(bits) + 2]);
      }
    }
  }

  HWY_INLINE void encode(RangeEncoder& coder, const std::uint8_t* triple) const {
    const Ranking ranking = ranking_of(triple);
    coder.encode(ranking.below, ranking.count, total());
  }

  /// Returns a pointer to an occurrence of the decoded sequence in the data.
  HWY_INLINE const std::uint8_t* decode(RangeDecoder& coder) const {
    coder.divide(total());
    const Selected selected = select(coder.target(total()));
    coder.consume(selected.below, selected.count);
    return selected.triple;
  }

 private:
  static constexpr std::size_t words = 8;
  using Places = std::array<std::uint64_t, words>;

  /// The places whose sequences sort before a given one and those that equal it, with their counts.
  struct Ranking {
    Places before;
    Places same;
    std::uint32_t below = 0;
    std::uint32_t count = 0;
  };

  struct Selected {
    const std::uint8_t* triple;
    std::uint32_t below;
    std::uint32_t count;
  };

  HWY_INLINE static std::uint32_t ones(std::uint64_t bits) {
    return static_cast<std::uint32_t>(hwy::PopCount(bits));
  }

  HWY_INLINE static std::size_t lowest(std::uint64_t bits) {
    return hwy::Num0BitsBelowLS1Bit_Nonzero64(bits);
  }

  HWY_INLINE std::uint64_t equal(std::size_t word, std::size_t byte, std::uint8_t value) const {
    return compare_bytes<false>(firsts_ + 64 * word + byte, value);
  }

  HWY_INLINE std::uint64_t less(std::size_t word, std::size_t byte, std::uint8_t value) const {
    return compare_bytes<true>(firsts_ + 64 * word + byte, value);
  }

  HWY_INLINE std::uint64_t starting_with(std::size_t word, const std::uint8_t* pair) const {
    return places_[word] & equal(word, 0, pair[0]) & equal(word, 1, pair[1]);
  }

  HWY_INLINE void drop_places_before(std::size_t first) {
    for (std::size_t word = 0; word < words && 64 * word < first; ++word) {
      places_[word] = first - 64 * word < 64 ? UINT64_MAX << (first - 64 * word) : 0;
    }
  }

  HWY_INLINE std::uint32_t total() const {
    std::uint32_t total = 0;
    for (const std::uint64_t bits : places_) total += ones(bits);
    return total;
  }

  HWY_INLINE Ranking ranking_of(const std::uint8_t* triple) const {
    const std::array<std::uint8_t, 3> bytes = {triple[0], triple[1], triple[2]};
    Ranking ranking;
    for (std::size_t word = 0; word < words; ++word) {
      std::uint64_t before = 0;
      std::uint64_t same = places_[word];
#pragma GCC unroll 3
      for (std::size_t byte = 0; byte < 3; ++byte) {
        before |= same & less(word, byte, bytes[byte]);
        same &= equal(word, byte, bytes[byte]);
      }
      ranking.before[word] = before;
      ranking.same[word] = same;
      ranking.below += ones(before);
      ranking.count += ones(same);
    }
    return ranking;
  }

  /// The first byte of the sequence of this rank, by bisection.
  HWY_INLINE std::uint8_t first_byte_at(std::uint32_t rank) const {
    std::uint32_t first = 0;
    for (std::uint32_t step = 128; step > 0; step /= 2) {
      std::uint32_t below = 0;
#pragma GCC unroll 8
      for (std::size_t word = 0; word < words; ++word) {
        below += ones(places_[word] & less(word, 0, static_cast<std::uint8_t>(first + step)));
      }
      first += step & (0 - std::uint32_t{below <= rank});
    }
    return static_cast<std::uint8_t>(first);
  }

  /// Quickselect among the few sequences that have the right first byte. `rank` is less than the
  /// total, so the sequence sought stays a candidate, and each round drops the pivot.
  HWY_NOINLINE Selected select(std::uint32_t rank) const {
    const std::uint8_t first = first_byte_at(rank);
    Places candidates;
    for (std::size_t word = 0; word < words; ++word) {
      candidates[word] = places_[word] & equal(word, 0, first);
    }
    while (true) {
      std::uint64_t any = 0;
#pragma GCC unroll 8
      for (std::size_t word = 0; word < words; ++word) {
        any |= std::uint64_t{candidates[word] != 0} << word;
      }
      LZCHECK_ASSERT(any != 0, "the sequence sought is still a candidate");
      const std::uint8_t* const pivot =
          firsts_ + 64 * lowest(any) + lowest(candidates[lowest(any)]);
      const Ranking ranking = ranking_of(pivot);
      if (rank - ranking.below < ranking.count) return {pivot, ranking.below, ranking.count};
      const std::uint64_t after = 0 - std::uint64_t{rank >= ranking.below};
      for (std::size_t word = 0; word < words; ++word) {
        candidates[word] &= (ranking.before[word] ^ after) & ~ranking.same[word];
      }
    }
  }

  const std::uint8_t* firsts_;  ///< The first byte of the sequence at each place.
  Places places_;               ///< The places whose sequence is in the table.
};

}  // namespace lzcheck::optimized::lzpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
