#include "optimized/kernels/simd_level.hpp"

#include <hwy/targets.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <cstdlib>

#include "lzcheck/error.hpp"

namespace lzcheck::optimized {
namespace {

struct Level {
  std::string_view name;
  std::int64_t target;
};

constexpr std::array<Level, 5> all_levels = {{{"scalar", HWY_SCALAR},
                                              {"neon", HWY_NEON},
                                              {"sse4", HWY_SSE4},
                                              {"avx2", HWY_AVX2},
                                              {"avx512", HWY_AVX3_DL}}};

/// Asked once, because Highway reports only the forced target afterwards.
const std::vector<Level>& usable_levels() {
  static const std::vector<Level> usable = [] {
    const std::int64_t targets = (hwy::SupportedTargets() & HWY_TARGETS) | HWY_SCALAR;
    std::vector<Level> levels;
    for (const Level& level : all_levels) {
      if ((level.target & targets) != 0) levels.push_back(level);
    }
    return levels;
  }();
  return usable;
}

std::string_view forced_level;

}  // namespace

std::vector<std::string> simd_levels() {
  std::vector<std::string> names;
  for (const Level& level : usable_levels()) names.emplace_back(level.name);
  return names;
}

std::string simd_level() {
  return std::string(forced_level.empty() ? usable_levels().back().name : forced_level);
}

void force_simd_level(std::string_view level) {
  const auto same_letter = [](unsigned char given, unsigned char lower) {
    return std::tolower(given) == lower;
  };
  std::string choices;
  for (const Level& usable : usable_levels()) {
    if (std::ranges::equal(level, usable.name, same_letter)) {
      hwy::SetSupportedTargetsForTest(usable.target);
      hwy::GetChosenTarget().Update(usable.target);
      forced_level = usable.name;
      return;
    }
    choices += (choices.empty() ? "" : ", ") + std::string(usable.name);
  }
  throw UsageError("the SIMD level '" + std::string(level) +
                   "' is not available; this processor has: " + choices);
}

void force_simd_level_from_environment() {
  const char* const level = std::getenv("LZCHECK_SIMD");
  if (level != nullptr && *level != '\0') force_simd_level(level);
}

}  // namespace lzcheck::optimized
