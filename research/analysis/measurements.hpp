#pragma once

#include "conformance/registry/registry.hpp"
#include "reference/analysis/fenwick_limit.hpp"
#include "reference/analysis/lzss_distributions.hpp"

// The measurements that need the optimized side.
namespace lzcheck::research {

using conformance::Codec;

reference::LzssDistributions lzss_distributions(ByteView data);

/// What the choice among equal matches could carry.
struct ChannelCapacity {
  std::uint64_t matches = 0;
  std::uint64_t matches_with_choice = 0;
  double bits = 0;  ///< The sum of log2 k, where a match's bytes occur at k distances.
};

/// One run of the parse of Fenwick's Table 3.
struct MeasuredParse {
  reference::ParseCounts counts = {};
  ChannelCapacity channel = {};
};

MeasuredParse measure_parse(ByteView data);

/// `stream` is bare Deflate, and `data` is what it holds.
ChannelCapacity capacity_of_deflate(ByteView stream, ByteView data);

/// The level of a codec that is measured: the highest that has a number.
int measured_level(const Codec& codec);

/// Without the container, as the papers count.
Bytes measured_stream(const Codec& codec, ByteView data);

}  // namespace lzcheck::research
