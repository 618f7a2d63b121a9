#include <dlfcn.h>
#include <gtest/gtest.h>
#include <hwy/targets.h>

namespace {

TEST(HighwayRuntime, DetectsWhatHighwaysOwnLibraryDoes) {
  void* const library = dlopen("libhwy.so.1", RTLD_NOW);
  if (library == nullptr) GTEST_SKIP() << "Highway is not installed as a shared library";
  const auto theirs =
      reinterpret_cast<std::int64_t (*)()>(dlsym(library, "_ZN3hwy16SupportedTargetsEv"));
  ASSERT_NE(theirs, nullptr);
  hwy::SetSupportedTargetsForTest(0);
  constexpr std::int64_t used = HWY_SSE4 | HWY_AVX2 | HWY_AVX3_DL | HWY_NEON;
  EXPECT_EQ(hwy::SupportedTargets() & used, theirs() & used);
}

}  // namespace
