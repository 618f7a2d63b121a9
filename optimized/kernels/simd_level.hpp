#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lzcheck::optimized {

/// The SIMD levels that this build can run on this processor, from "scalar" upwards.
std::vector<std::string> simd_levels();

/// The level that kernels run at: the best one, unless another is forced.
std::string simd_level();

/// Makes every kernel run at `level`. No codec may be running on another thread.
/// Throws UsageError for a level that simd_levels() lacks.
void force_simd_level(std::string_view level);

/// Forces the level that the variable LZCHECK_SIMD names, if it is set.
void force_simd_level_from_environment();

/// Forces a level for the length of a scope.
class ScopedSimdLevel {
 public:
  explicit ScopedSimdLevel(std::string_view level) { force_simd_level(level); }
  ScopedSimdLevel(const ScopedSimdLevel&) = delete;
  ScopedSimdLevel& operator=(const ScopedSimdLevel&) = delete;
  ~ScopedSimdLevel() { force_simd_level(previous_); }

 private:
  std::string previous_ = simd_level();
};

}  // namespace lzcheck::optimized
