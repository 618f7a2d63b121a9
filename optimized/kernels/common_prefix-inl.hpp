// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_COMMON_PREFIX_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_COMMON_PREFIX_INL
#undef LZCHECK_COMMON_PREFIX_INL
#else
#define LZCHECK_COMMON_PREFIX_INL
#endif

#include <hwy/highway.h>

#include <bit>
#include <cstddef>
#include <cstdint>

#include "optimized/kernels/word.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {

/// How many of the 8 bytes at `a` and `b` agree before the first that differs.
HWY_INLINE std::size_t common_prefix_of_words(const std::uint8_t* a, const std::uint8_t* b) {
  const std::uint64_t difference = word_at(a) ^ word_at(b);
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX2
  return _tzcnt_u64(difference) / 8;  // GCC gives std::countr_zero a branch for 0.
#else
  return static_cast<std::size_t>(std::countr_zero(difference)) / 8;
#endif
}

/// How many of the `limit` bytes at `a` and `b` agree before the first that differs. The two may
/// overlap. No byte past `limit` is read, so neither needs padding.
HWY_INLINE std::size_t common_prefix(const std::uint8_t* a, const std::uint8_t* b,
                                     std::size_t limit) {
  std::size_t length = 0;
#if HWY_TARGET != HWY_SCALAR
  namespace hn = hwy::HWY_NAMESPACE;
  // Capped at 32 bytes: most matches end in the first vector, and an unaligned 64-byte load would
  // span two cache lines.
  const hn::CappedTag<std::uint8_t, 32> lanes;
  for (; length + hn::Lanes(lanes) <= limit; length += hn::Lanes(lanes)) {
    const auto differs = hn::Ne(hn::LoadU(lanes, a + length), hn::LoadU(lanes, b + length));
    const std::intptr_t first = hn::FindFirstTrue(lanes, differs);
    if (first >= 0) return length + static_cast<std::size_t>(first);
  }
#endif
  for (; length + 8 <= limit; length += 8) {
    const std::size_t agreeing = common_prefix_of_words(a + length, b + length);
    if (agreeing < 8) return length + agreeing;
  }
  while (length < limit && a[length] == b[length]) ++length;
  return length;
}

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
