// Compiled once for each SIMD level: include it after <hwy/foreach_target.h>.
#if defined(LZCHECK_MATCH_LENGTH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LZCHECK_MATCH_LENGTH_INL
#undef LZCHECK_MATCH_LENGTH_INL
#else
#define LZCHECK_MATCH_LENGTH_INL
#endif

#include "optimized/deflate/encoder/symbols.hpp"
#include "optimized/deflate/encoder/window.hpp"
#include "optimized/kernels/common_prefix-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::encoder::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using optimized::HWY_NAMESPACE::common_prefix;
using optimized::HWY_NAMESPACE::common_prefix_of_words;

/// The least position that can be the first candidate of `position`, and the least that can be a
/// later one.
struct Oldest {
  HWY_INLINE Oldest(std::uint32_t position, std::uint32_t window)
      : first(within(position, std::min(window, max_distance))),
        later(within(position, std::min(window, max_distance - 1))) {}

  static HWY_INLINE std::uint32_t within(std::uint32_t position, std::uint32_t reach) {
    return std::max(position, reach + 1) - reach;
  }

  std::uint32_t first;
  std::uint32_t later;
};

/// The length of a match whose first two bytes are known to agree. The other 256 are whole vectors.
HWY_INLINE std::uint32_t long_match_length(const std::uint8_t* a, const std::uint8_t* b) {
  return 2 + static_cast<std::uint32_t>(common_prefix(a + 2, b + 2, max_length - 2));
}

HWY_INLINE std::uint32_t match_length(const std::uint8_t* a, const std::uint8_t* b) {
  const auto length = static_cast<std::uint32_t>(common_prefix_of_words(a, b));
  return length < 8 ? length : long_match_length(a, b);
}

}  // namespace lzcheck::optimized::encoder::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
