// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_MASK_BITS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_MASK_BITS_INL
#undef LZCHECK_MASK_BITS_INL
#else
#define LZCHECK_MASK_BITS_INL
#endif

#include <hwy/highway.h>

#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {

/// Bit i is lane i of a mask of at most 64 lanes.
template <class Lanes>
HWY_INLINE std::uint64_t bits_of(Lanes lanes, hwy::HWY_NAMESPACE::Mask<Lanes> mask) {
  std::uint64_t bits = 0;
  hwy::HWY_NAMESPACE::StoreMaskBits(lanes, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
