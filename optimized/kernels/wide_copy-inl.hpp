// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_WIDE_COPY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_WIDE_COPY_INL
#undef LZCHECK_WIDE_COPY_INL
#else
#define LZCHECK_WIDE_COPY_INL
#endif

#include <hwy/highway.h>

#include "optimized/kernels/match_copy-inl.hpp"
#include "optimized/kernels/word.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {

inline constexpr std::size_t wide_size = 2 * chunk_size;

/// Copies 64 bytes between places that may overlap. Two chunks are faster than one vector of 64
/// bytes, which nearly always straddles two cache lines.
HWY_INLINE void copy_wide(const std::uint8_t* from, std::uint8_t* to) {
  const Chunk low(from);
  const Chunk high(from + chunk_size);
  low.store(to);
  high.store(to + chunk_size);
}

/// As copy_match(), for matches that are usually long: it stores two chunks a round, and so needs
/// `wide_size` bytes of slack.
HWY_INLINE void copy_wide_match(std::uint8_t* to, std::size_t distance, std::size_t length) {
  LZCHECK_ASSERT(distance > 0, "the loops for a repeated pattern advance");
  const std::uint8_t* const end = to + length;
  const std::uint8_t* const from = to - distance;
  if (distance >= wide_size || distance >= length) {
    do {
      copy_wide(to - distance, to);
    } while ((to += wide_size) < end);
  } else if (distance > chunk_size) {
    const Chunk low(from);
    const Chunk high(from + chunk_size);
    do {
      low.store(to);
      high.store(to + chunk_size);
    } while ((to += distance) < end);
  } else {
    // A narrow load is likelier to lie within one of the last stores, and so not to wait for them.
    const bool is_short = distance <= short_period;
    const Chunk periods = distance <= 4 ? Chunk(number_at<std::uint32_t>(from), spreads[distance])
                          : is_short    ? Chunk(from, spreads[distance])
                                        : Chunk(from);
    const std::size_t step = is_short ? spreads[distance].step : distance;
    do {
      periods.store(to);
      periods.store(to + step);
    } while ((to += 2 * step) < end);
  }
}

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
