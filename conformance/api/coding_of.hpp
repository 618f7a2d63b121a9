#pragma once

#include <string>

#include "conformance/api/simd_variable.hpp"
#include "conformance/registry/coding.hpp"
#include "lzcheck/lzcheck.hpp"

namespace lzcheck {

/// A caller's options, checked, in the registry's terms.
inline conformance::Coding coding_of(const Options& options) {
  constexpr unsigned max_threads = 256;
  conformance::heed_simd_variable();
  if (options.threads < 1 || options.threads > max_threads) {
    throw UsageError("threads is " + std::to_string(options.threads) + ", not from 1 to " +
                     std::to_string(max_threads));
  }
  return {options.reference ? conformance::Side::reference : conformance::Side::optimized,
          options.raw,
          options.threads,
          {options.level, options.parameters, options.dictionary, options.max_output}};
}

}  // namespace lzcheck
