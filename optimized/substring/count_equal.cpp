#include "optimized/substring/count_equal.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/substring/count_equal.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::substring::HWY_NAMESPACE {

std::size_t count_lanes(const std::uint16_t* values, std::size_t size, std::uint16_t wanted) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::ScalableTag<std::uint16_t> lanes;
  std::size_t count = 0;
  std::size_t i = 0;
  for (; i + hn::Lanes(lanes) <= size; i += hn::Lanes(lanes)) {
    count += hn::CountTrue(lanes, hn::Eq(hn::LoadU(lanes, values + i), hn::Set(lanes, wanted)));
  }
  for (; i < size; ++i) count += values[i] == wanted ? 1 : 0;
  return count;
}

}  // namespace lzcheck::optimized::substring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized::substring {
HWY_EXPORT(count_lanes);

std::uint32_t count_equal(std::span<const std::uint16_t> values, std::uint16_t wanted) {
  return static_cast<std::uint32_t>(
      HWY_DYNAMIC_DISPATCH(count_lanes)(values.data(), values.size(), wanted));
}

}  // namespace lzcheck::optimized::substring
#endif
