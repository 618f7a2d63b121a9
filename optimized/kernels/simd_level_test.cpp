#include "optimized/kernels/simd_level.hpp"

#include <gtest/gtest.h>

#include "lzcheck/error.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "optimized/kernels/simd_level_test.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lzcheck::optimized::HWY_NAMESPACE {
std::size_t vector_bytes() { return Lanes(hwy::HWY_NAMESPACE::ScalableTag<std::uint8_t>{}); }
}  // namespace lzcheck::optimized::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lzcheck::optimized {
HWY_EXPORT(vector_bytes);

TEST(SimdLevel, ForcingChangesTheKernelThatRuns) {
  const std::map<std::string, std::size_t> widths = {
      {"scalar", 1}, {"neon", 16}, {"sse4", 16}, {"avx2", 32}, {"avx512", 64}};
  EXPECT_EQ(HWY_DYNAMIC_DISPATCH(vector_bytes)(), widths.at(simd_level()));
  for (const std::string& level : simd_levels()) {
    const ScopedSimdLevel forced(level);
    EXPECT_EQ(HWY_DYNAMIC_DISPATCH(vector_bytes)(), widths.at(level));
  }
  EXPECT_EQ(simd_level(), simd_levels().back());
}

TEST(SimdLevel, NamesIgnoreCaseAndAnUnknownOneIsRefused) {
  const ScopedSimdLevel forced("Scalar");
  EXPECT_EQ(simd_level(), "scalar");
  EXPECT_THROW(force_simd_level("mmx"), UsageError);
}

}  // namespace lzcheck::optimized
#endif
