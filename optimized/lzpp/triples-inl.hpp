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

/// The table of three-byte sequences. Nothing is kept from message to message: the last 512 bytes
/// are compared in vectors when a message needs them, which few do, and give a bit for each place
/// at which a sequence can end.
class Triples {
 public:
  /// How many bytes before the end of the data so far are read, be there as many or not.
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

  /// Visits the byte after each copy of the last two bytes, but for the two newest sequences.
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
    const Standing standing = standing_of(triple);
    coder.encode(standing.below, standing.count, total());
  }

  /// Returns a copy of the sequence, in the data.
  HWY_INLINE const std::uint8_t* decode(RangeDecoder& coder) const {
    coder.divide(total());
    const Selected selected = select(coder.target(total()));
    coder.consume(selected.below, selected.count);
    return selected.triple;
  }

 private:
  static constexpr std::size_t words = 8;
  using Places = std::array<std::uint64_t, words>;

  /// Where a sequence stands in dictionary order.
  struct Standing {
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

  HWY_INLINE Standing standing_of(const std::uint8_t* triple) const {
    const std::array<std::uint8_t, 3> bytes = {triple[0], triple[1], triple[2]};
    Standing standing;
    for (std::size_t word = 0; word < words; ++word) {
      std::uint64_t before = 0;
      std::uint64_t same = places_[word];
#pragma GCC unroll 3
      for (std::size_t byte = 0; byte < 3; ++byte) {
        before |= same & less(word, byte, bytes[byte]);
        same &= equal(word, byte, bytes[byte]);
      }
      standing.before[word] = before;
      standing.same[word] = same;
      standing.below += ones(before);
      standing.count += ones(same);
    }
    return standing;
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
      const std::uint8_t* const pivot =
          firsts_ + 64 * lowest(any) + lowest(candidates[lowest(any)]);
      const Standing standing = standing_of(pivot);
      if (rank - standing.below < standing.count) return {pivot, standing.below, standing.count};
      const std::uint64_t after = 0 - std::uint64_t{rank >= standing.below};
      for (std::size_t word = 0; word < words; ++word) {
        candidates[word] &= (standing.before[word] ^ after) & ~standing.same[word];
      }
    }
  }

  const std::uint8_t* firsts_;  ///< The first byte of the sequence at each place.
  Places places_;               ///< Those whose sequence is in the table.
};

}  // namespace lzcheck::optimized::lzpp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
