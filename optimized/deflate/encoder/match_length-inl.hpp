// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_MATCH_LENGTH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_MATCH_LENGTH_INL
#undef LZCHECK_MATCH_LENGTH_INL
#else
#define LZCHECK_MATCH_LENGTH_INL
#endif

#include "optimized/assert.hpp"
#include "optimized/deflate/encoder/symbols.hpp"
#include "optimized/deflate/encoder/window.hpp"
#include "optimized/kernels/common_prefix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using optimized::HWY_NAMESPACE::common_prefix;
using optimized::HWY_NAMESPACE::common_prefix_of_words;

/// Hides a value from the optimizer, which must then compute it as written. Without this, GCC turns
/// selections into branches that no processor can predict, and feeds each AVX-512 comparison the
/// mask of the one before, so that they run one after another.
template <class Number>
HWY_INLINE Number in_register(Number value) {
  asm("" : "+r"(value));
  return value;
}

/// How far back the first candidate of a chain may lie, and how far a later one.
struct Reach {
  explicit Reach(std::uint32_t window)
      : first(std::min(window, max_distance)), later(std::min(window, max_distance - 1)) {}

  std::uint32_t first;
  std::uint32_t later;
};

/// The least position within `reach`. Position 0 is never a candidate.
HWY_INLINE std::uint32_t oldest_within(std::uint32_t position, std::uint32_t reach) {
  return static_cast<std::uint32_t>(std::max(static_cast<std::int32_t>(position - reach), 1));
}

/// The length of a match whose first two bytes are known to agree. Skipping them leaves 256 bytes,
/// a whole number of vectors.
HWY_INLINE std::uint32_t long_match_length(const std::uint8_t* a, const std::uint8_t* b) {
  LZCHECK_ASSERT(a[0] == b[0] && a[1] == b[1], "the two skipped bytes agree");
  return 2 + static_cast<std::uint32_t>(common_prefix(a + 2, b + 2, max_length - 2));
}

HWY_INLINE std::uint32_t match_length(const std::uint8_t* a, const std::uint8_t* b) {
  const auto length = static_cast<std::uint32_t>(common_prefix_of_words(a, b));
  return length < 8 ? length : long_match_length(a, b);
}

/// How many of the `limit` bytes before `position` equal those a `period` later, counted backwards.
HWY_INLINE std::uint32_t periodic_before(const std::uint8_t* bytes, std::uint32_t position,
                                         std::uint32_t period, std::uint32_t limit) {
  LZCHECK_ASSERT(limit <= position, "the bytes are in the window");
  std::uint32_t count = 0;
  for (; count < limit && count + 8 <= position; count += 8) {
    const std::uint8_t* const word = bytes + position - count - 8;
    const std::uint64_t difference = word_at(word) ^ word_at(word + period);
    if (difference == 0) continue;
    return std::min(limit, count + static_cast<std::uint32_t>(std::countl_zero(difference)) / 8);
  }
  while (count < limit && bytes[position - count - 1] == bytes[position - count - 1 + period])
    ++count;
  return std::min(limit, count);
}

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
