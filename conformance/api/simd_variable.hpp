#pragma once

#include "optimized/kernels/simd_level.hpp"

namespace lzcheck::conformance {

/// A library has no main() in which to read LZCHECK_SIMD, so whatever may run a kernel calls this
/// first. A wrong name is a UsageError each time.
inline void heed_simd_variable() {
  [[maybe_unused]] static const bool heeded = [] {
    optimized::force_simd_level_from_environment();
    return true;
  }();
}

}  // namespace lzcheck::conformance
