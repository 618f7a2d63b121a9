// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_HASH_ORDER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_HASH_ORDER_INL
#undef LZCHECK_HASH_ORDER_INL
#else
#define LZCHECK_HASH_ORDER_INL
#endif

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/hashes-inl.hpp"
#include "optimized/kernels/mask_bits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

using optimized::HWY_NAMESPACE::bits_of;

#if HWY_TARGET != HWY_SCALAR
using Eight = hn::Full128<std::uint16_t>;

/// A byte shuffle: for each of eight 16-bit lanes, the indexes of its two source bytes.
using Shuffle = std::array<std::uint16_t, 8>;

/// The shuffles for one subset of the lanes. They stand in for Highway's Compress, which is slow
/// below AVX-512, and for Expand, which it lacks.
struct alignas(32) Shuffles {
  Shuffle pack;    ///< Moves the subset's lanes to the front.
  Shuffle spread;  ///< The inverse of `pack`.
};

inline constexpr auto shuffles = [] {
  std::array<Shuffles, 256> all = {};
  for (unsigned set = 0; set < 256; ++set) {
    for (unsigned lane = 0, packed = 0; lane < 8; packed += set >> lane & 1, ++lane) {
      all[set].pack[packed] = static_cast<std::uint16_t>(0x0100 + 0x0202 * lane);
      all[set].spread[lane] = static_cast<std::uint16_t>(0x0100 + 0x0202 * packed);
    }
  }
  return all;
}();

HWY_INLINE hn::Vec<Eight> shuffled(hn::Vec<Eight> lanes, const Shuffle& shuffle) {
  return hn::TableLookupBytes(lanes, hn::Load(Eight{}, shuffle.data()));
}
#endif

/// The window's positions, grouped by hash and then sorted by position. A position's hash chain is
/// then an array, the `depth` entries just below its `slot`, and can be scanned without chasing
/// pointers.
///
/// This is a counting sort, whose time goes mostly into scattered stores. The positions that
/// survive a slide of the window are already in order, so only the new ones are scattered, and the
/// survivors are merged into the gaps between them with SIMD.
class HashOrder {
 public:
  /// This many entries before the first and after the last are 0, which is no candidate.
  static constexpr std::uint32_t margin = 64;
  static constexpr std::uint32_t capacity = margin + Window::size + margin;

  /// Sorts the positions from 1 up to `end`. `slid` says that the window has slid exactly once
  /// since the last sort.
  HWY_NOINLINE void sort(const std::uint8_t* bytes, std::size_t end, bool slid) {
    LZCHECK_ASSERT(end <= Window::size, "positions and their counts fit in 16 bits");
    const std::size_t first = slid ? first_unsettled - Window::half : 1;
    end = std::max(end, first);
    if (slid) {
      collect_survivors();
      counts_ = survivor_counts_;
    } else {
      counts_.fill(0);
      slots_[0] = depths_[0] = 0;
    }
    hash_positions(bytes, first, end, slots_.data());
    count_positions(first, end);
    counts_to_starts();
    std::fill_n(positions_.begin(), margin + end - 1 + margin, 0);
    scatter(first, end);
    if (slid) fill_gaps(end - 1);
  }

  /// A position's index in the sorted order, and the number of earlier positions with its hash.
  /// Both are valid only for positions that the parse has yet to search.
  HWY_INLINE std::uint32_t slot(std::uint32_t position) const { return slots_[position]; }
  HWY_INLINE std::uint32_t depth(std::uint32_t position) const { return depths_[position]; }

  /// The position in each slot.
  HWY_INLINE const std::uint16_t* positions() const { return positions_.data() + margin; }

 private:
  using Lanes = hn::ScalableTag<std::uint16_t>;
  using Counts = std::array<std::uint16_t, hash_count>;

  static constexpr std::size_t first_unsettled = Window::first_unsettled;

  /// Position `half` would slide to 0, which is never a candidate.
  static constexpr std::size_t first_survivor = Window::half + 1;
  static constexpr std::size_t survivor_count = first_unsettled - first_survivor;

  /// Gathers the positions that survive the slide, in sorted order. Their number is fixed: the
  /// window slides only after the parse, and so the last sort, has reached `first_unsettled`.
  HWY_NOINLINE void collect_survivors() {
    const std::uint16_t* const slots = positions();
    std::uint16_t* next = survivors_.data();
    const std::uint16_t* const end = next + survivor_count;
#if HWY_TARGET == HWY_SCALAR
    for (std::size_t slot = 0; next < end; ++slot) {
      *next = static_cast<std::uint16_t>(slots[slot] - Window::half);
      next += slots[slot] - first_survivor < survivor_count ? 1 : 0;
    }
#else
    const Eight eight;
    for (std::size_t slot = 0; next < end; slot += 8) {
      const auto slid = hn::Sub(hn::LoadU(eight, slots + slot), hn::Set(eight, Window::half));
      const std::uint64_t survive =
          bits_of(eight, hn::Lt(hn::Sub(slid, hn::Set(eight, 1)), hn::Set(eight, survivor_count)));
      hn::StoreU(shuffled(slid, shuffles[survive].pack), eight, next);
      next += std::popcount(survive);
    }
#endif
  }

  /// Counts the positions of each hash. If the window can slide again, it also records how many of
  /// them will survive.
  void count_positions(std::size_t first, std::size_t end) {
    if (end < first_unsettled) return count(first, end);
    count(first, first_survivor);
    survivor_counts_ = counts_;
    count(first_survivor, first_unsettled);
    const Lanes lanes;
    for (std::size_t hash = 0; hash < hash_count; hash += hn::Lanes(lanes)) {
      const auto before = hn::LoadU(lanes, &survivor_counts_[hash]);
      hn::StoreU(hn::Sub(hn::LoadU(lanes, &counts_[hash]), before), lanes, &survivor_counts_[hash]);
    }
    count(first_unsettled, end);
  }

  /// In a run of one byte, each increment would wait for the one before, so runs are counted in
  /// bulk.
  HWY_NOINLINE void count(std::size_t first, std::size_t end) {
    constexpr std::uint16_t batch = 32;
    for (; first + batch <= end; first += batch) {
      const std::uint16_t hash = slots_[first];
      std::uint16_t differences = 0;
      for (std::size_t i = 0; i < batch; ++i)
        differences |= static_cast<std::uint16_t>(slots_[first + i] ^ hash);
      if (differences == 0) {
        const std::uint16_t before = counts_[hash];
        for (std::uint16_t i = 0; i < batch; ++i)
          depths_[first + i] = static_cast<std::uint16_t>(before + i);
        counts_[hash] = static_cast<std::uint16_t>(before + batch);
        continue;
      }
#pragma GCC unroll 8
      for (std::size_t i = first; i < first + batch; ++i) depths_[i] = counts_[slots_[i]]++;
    }
    for (; first < end; ++first) depths_[first] = counts_[slots_[first]]++;
  }

  /// Turns the counts into prefix sums. Any fixed order of the hashes will do, so the counts are
  /// taken as rows of one vector each and summed down the columns.
  HWY_NOINLINE void counts_to_starts() {
    const Lanes lanes;
    auto sums = hn::Zero(lanes);
    for (std::size_t row = 0; row < hash_count; row += hn::Lanes(lanes)) {
      sums = hn::Add(sums, hn::LoadU(lanes, &counts_[row]));
    }
    std::uint16_t columns[hn::MaxLanes(lanes)];
    hn::StoreU(sums, lanes, columns);
    std::uint16_t total = 0;
    for (std::uint16_t& column : columns) {
      column = std::exchange(total, static_cast<std::uint16_t>(total + column));
    }
    auto starts = hn::LoadU(lanes, columns);
    for (std::size_t row = 0; row < hash_count; row += hn::Lanes(lanes)) {
      const auto counts = hn::LoadU(lanes, &counts_[row]);
      hn::StoreU(starts, lanes, &counts_[row]);
      starts = hn::Add(starts, counts);
    }
  }

  /// Stores each position in its slot. A batch's slots are prefetched first, because prefetches
  /// overlap their cache misses, while stores take them one at a time.
  HWY_NOINLINE void scatter(std::size_t first, std::size_t end) {
    constexpr std::size_t batch = 64;
    for (; first < end; first += batch) {
      const std::size_t stop = std::min(first + batch, end);
#pragma GCC unroll 4
      for (std::size_t i = first; i < stop; ++i) {
        slots_[i] = static_cast<std::uint16_t>(counts_[slots_[i]] + depths_[i]);
        __builtin_prefetch(&positions_[margin + slots_[i]]);
      }
#pragma GCC unroll 4
      for (std::size_t i = first; i < stop; ++i) {
        positions_[margin + slots_[i]] = static_cast<std::uint16_t>(i);
      }
    }
  }

  /// Puts the survivors, in order, into the empty (zero) slots among the first `count`.
  HWY_NOINLINE void fill_gaps(std::size_t count) {
    std::uint16_t* const slots = positions_.data() + margin;
    const std::uint16_t* next = survivors_.data();
    std::size_t slot = 0;
#if HWY_TARGET != HWY_SCALAR
    const Eight eight;
    for (; slot + 8 <= count; slot += 8) {
      const auto held = hn::LoadU(eight, slots + slot);
      const auto is_gap = hn::Eq(held, hn::Zero(eight));
      const std::uint64_t gaps = bits_of(eight, is_gap);
      const auto spread = shuffled(hn::LoadU(eight, next), shuffles[gaps].spread);
      hn::StoreU(hn::IfThenElse(is_gap, spread, held), eight, slots + slot);
      next += std::popcount(gaps);
    }
#endif
    for (; slot < count; ++slot) {
      const unsigned is_gap = slots[slot] == 0 ? 1 : 0;
      slots[slot] = static_cast<std::uint16_t>(slots[slot] | (*next & (0U - is_gap)));
      next += is_gap;
    }
    LZCHECK_ASSERT(next == survivors_.data() + survivor_count,
                   "there are exactly as many gaps as survivors");
  }

  alignas(64) std::array<std::uint16_t, capacity> positions_;
  PerPosition slots_;  ///< Holds each position's hash until scatter() replaces it.
  PerPosition depths_;
  std::array<std::uint16_t, Window::half> survivors_;
  alignas(64) Counts counts_;  ///< For each hash: its count, and later its first slot.
  Counts survivor_counts_;
};

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
