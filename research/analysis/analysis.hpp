#pragma once

#include "reference/difflz/statistics.hpp"
#include "research/analysis/measurements.hpp"

namespace lzcheck::research {

using conformance::Codec;

/// The most data that is analysed.
inline constexpr std::size_t max_analysis_data = 32 * mebibyte;

struct CodecSize {
  std::string codec;
  int level = default_level;
  std::size_t bytes = 0;
};

/// All that `lzcheck analyze` measures of a file.
struct Analysis {
  std::string name = {};
  std::size_t bytes = 0;
  reference::difflz::Statistics difflz = {};
  MeasuredParse parse = {};
  reference::GutmannCounters rarest_byte_matcher = {};
  ChannelCapacity deflate_channel = {};
  reference::LzssDistributions lzss = reference::LzssDistributions();
  std::vector<CodecSize> sizes = {};
};

/// The steps of analyze(), for that many codecs.
std::size_t analysis_steps(std::size_t codecs);

/// Runs on all cores, and calls `step_done` from one thread at a time. Throws UsageError for more
/// than `max_analysis_data`.
Analysis analyze(std::string name, ByteView data, const std::vector<const Codec*>& codecs,
                 const std::function<void()>& step_done = {});

}  // namespace lzcheck::research
