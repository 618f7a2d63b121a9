// Prefix sums of 256 symbol counts, for the range coder's adaptive models.
//
// The counts are 16 rows of 16 signed 16-bit lanes, so no total may exceed 32,767. One more row
// holds the sum before each row. Finding a symbol is then two vector comparisons, one in that row
// and one in the symbol's own, and an update is two vector additions. Unlike a Fenwick tree,
// neither has a loop or a branch that depends on the symbol.

#if defined(LZCHECK_OPTIMIZED_RANGE_ROW_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_OPTIMIZED_RANGE_ROW_INL
#undef LZCHECK_OPTIMIZED_RANGE_ROW_INL
#else
#define LZCHECK_OPTIMIZED_RANGE_ROW_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>
#include <numeric>

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Count = std::int16_t;
using RowTag = hn::CappedTag<Count, 16>;
inline constexpr std::size_t row_size = 16;
inline constexpr std::size_t row_lanes = hn::MaxLanes(RowTag{});

struct alignas(32) Row : std::array<Count, row_size> {};
struct alignas(64) ByteCounts : std::array<Count, 256> {};

/// A symbol with its interval.
struct Slot {
  std::uint32_t symbol;
  std::uint32_t below;
  std::uint32_t count;
};

HWY_INLINE std::uint32_t widened(Count count) { return static_cast<std::uint16_t>(count); }

/// The last lane of a non-decreasing row for which `base + starts[lane]` is at most `target`. Where
/// several symbols start at the same sum, only the last can have a non-zero count.
HWY_INLINE std::uint32_t last_reached(const Row& starts, Count base, std::uint32_t target) {
  const RowTag d;
  std::size_t beyond = 0;
#pragma GCC unroll 2
  for (std::size_t i = 0; i < row_size; i += row_lanes) {
    const auto start = hn::Add(hn::Load(d, &starts[i]), hn::Set(d, base));
    beyond += hn::CountTrue(d, hn::Gt(start, hn::Set(d, static_cast<Count>(target))));
  }
  return static_cast<std::uint32_t>(row_size - 1 - beyond);
}

/// Adds `Step` to the lanes after `lane`.
template <Count Step>
HWY_INLINE void add_after(Row& starts, std::size_t lane) {
  alignas(64) static constexpr std::array<Count, 2 * row_size> steps = [] {
    std::array<Count, 2 * row_size> values = {};
    for (std::size_t i = row_size; i < values.size(); ++i) values[i] = Step;
    return values;
  }();
  const RowTag d;
#pragma GCC unroll 2
  for (std::size_t i = 0; i < row_size; i += row_lanes) {
    const auto step = hn::LoadU(d, &steps[row_size - 1 - lane + i]);
    hn::Store(hn::Add(hn::Load(d, &starts[i]), step), d, &starts[i]);
  }
}

#if HWY_TARGET == HWY_SCALAR

HWY_INLINE void accumulate_row(const Count* counts, Row& starts) {
  std::exclusive_scan(counts, counts + row_size, starts.begin(), Count{0});
}

template <class Counts>
HWY_INLINE std::uint32_t accumulate_rows(const Counts& counts_at, Row& starts) {
  std::uint32_t total = 0;
  for (std::size_t symbol = 0; symbol < 256; ++symbol) {
    if (symbol % row_size == 0) starts[symbol / row_size] = static_cast<Count>(total);
    total += widened(hn::GetLane(counts_at(symbol)));
  }
  return total;
}

#else

using HalfTag = hn::Full128<Count>;
using HalfRow = hn::Vec<HalfTag>;

HWY_INLINE HalfRow running_sums(HalfRow sums) {
  const HalfTag d;
  sums = hn::Add(sums, hn::ShiftLeftLanes<1>(d, sums));
  sums = hn::Add(sums, hn::ShiftLeftLanes<2>(d, sums));
  return hn::Add(sums, hn::ShiftLeftLanes<4>(d, sums));
}

/// Stores for each lane the sum of those before it, and returns the sum of all.
HWY_INLINE std::uint32_t accumulate_halves(HalfRow lower, HalfRow upper, Row& starts) {
  const HalfRow lower_ends = running_sums(lower);
  const HalfRow upper_ends = hn::Add(running_sums(upper), hn::Broadcast<7>(lower_ends));
#if HWY_MAX_BYTES > 16
  // One wide store, because a later wide load cannot be forwarded from two narrow ones.
  const RowTag d;
  hn::Store(hn::Combine(d, hn::Sub(upper_ends, upper), hn::Sub(lower_ends, lower)), d, &starts[0]);
#else
  hn::Store(hn::Sub(lower_ends, lower), HalfTag{}, &starts[0]);
  hn::Store(hn::Sub(upper_ends, upper), HalfTag{}, &starts[8]);
#endif
  return widened(hn::ExtractLane(upper_ends, 7));
}

/// Stores for each of 16 counts the sum of those before it.
HWY_INLINE void accumulate_row(const Count* counts, Row& starts) {
  accumulate_halves(hn::Load(HalfTag{}, counts), hn::Load(HalfTag{}, counts + 8), starts);
}

/// Sums the rows `first`, `first + Stride`... of a set of eight while it transposes them: each
/// level interleaves two vectors and adds the halves. With `Stride` 1, lane i of each 128-bit block
/// ends up with that block's part of row `first + i`.
template <std::size_t Stride, class Counts>
HWY_INLINE hn::Vec<RowTag> transposed_sums(const Counts& counts_at, std::size_t first) {
  const RowTag d;
  if constexpr (Stride < 8) {
    const auto even = transposed_sums<2 * Stride>(counts_at, first);
    const auto odd = transposed_sums<2 * Stride>(counts_at, first + Stride);
    return hn::Add(hn::InterleaveLower(d, even, odd), hn::InterleaveUpper(d, even, odd));
  } else if constexpr (row_lanes == row_size) {
    return counts_at(first * row_size);
  } else {
    return hn::Add(counts_at(first * row_size), counts_at(first * row_size + row_lanes));
  }
}

template <class Counts>
HWY_INLINE HalfRow eight_row_sums(const Counts& counts_at, std::size_t first) {
  const auto sums = transposed_sums<1>(counts_at, first);
#if HWY_MAX_BYTES > 16
  return hn::Add(hn::LowerHalf(HalfTag{}, sums), hn::UpperHalf(HalfTag{}, sums));
#else
  return sums;
#endif
}

/// Stores for each row the sum of those before it, and returns the total. `counts_at(symbol)` gives
/// the vector of counts from that symbol on, and is called once for each vector.
template <class Counts>
HWY_INLINE std::uint32_t accumulate_rows(const Counts& counts_at, Row& starts) {
  return accumulate_halves(eight_row_sums(counts_at, 0), eight_row_sums(counts_at, 8), starts);
}

#endif

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
