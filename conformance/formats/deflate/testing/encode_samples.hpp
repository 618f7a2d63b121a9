#pragma once

#include <string>
#include <vector>

#include "lzcheck/bytes.hpp"

// Inputs on either side of each rule in docs/formats/deflate.md.
namespace lzcheck::conformance {

struct EncodeSample {
  std::string name;
  Bytes data;
  int level = 0;  ///< The level whose rule the sample aims at, or 0 if it is for every level.
};

/// Inputs shorter than gzip's minimum look-ahead of 262 bytes, or a little longer.
std::vector<EncodeSample> short_samples();

/// Inputs that end near the last searched position and the buffer's end, before and after a slide.
std::vector<EncodeSample> buffer_edge_samples();

/// A match near the greatest distance, the far limit of length 3, and position 0.
std::vector<EncodeSample> distance_edge_samples();

/// A match near the end of a hash chain, and near the good, lazy and nice lengths.
std::vector<EncodeSample> search_edge_samples();

/// Full blocks, early ends, each block type, and codes that pass their length limits.
std::vector<EncodeSample> block_edge_samples();

/// Runs, periods and small alphabets, for which the optimized searches have special paths.
std::vector<EncodeSample> repetitive_samples();

/// The samples behind so many short matches that the optimized lazy parse sorts its hash chains,
/// where it would otherwise walk linked ones.
std::vector<EncodeSample> with_sorted_chains(std::vector<EncodeSample> samples);

/// Inputs that are searched by linked chains across slides of the buffer, and inputs that change
/// from one kind of chain to another and back.
std::vector<EncodeSample> changing_samples();

}  // namespace lzcheck::conformance
