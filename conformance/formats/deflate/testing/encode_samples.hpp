#pragma once

#include <string>
#include <vector>

#include "lzcheck/bytes.hpp"

// Inputs on either side of each rule in docs/formats/deflate.md.
namespace lzcheck::conformance {

struct EncodeSample {
  std::string name;
  Bytes data;
  int level = 0;  ///< The level whose rule the sample aims at, or 0 if it aims at all.
};

/// Inputs shorter than one refill's margin, or a little longer.
std::vector<EncodeSample> short_samples();

/// Inputs that end round the last searched position and the buffer's end, before and after a slide.
std::vector<EncodeSample> buffer_edge_samples();

/// A match round the greatest distance, the far limit of length 3, and position 0.
std::vector<EncodeSample> distance_edge_samples();

/// A match round the end of a chain, and round the good, lazy and nice lengths.
std::vector<EncodeSample> search_edge_samples();

/// Full blocks, early ends, each block type, and codes that pass their length limits.
std::vector<EncodeSample> block_edge_samples();

/// Runs, periods and small alphabets, which the optimized searches treat apart.
std::vector<EncodeSample> repetitive_samples();

}  // namespace lzcheck::conformance
