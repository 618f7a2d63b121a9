#pragma once

#include "bench/suite/format_benchmarks.hpp"

namespace lzcheck::bench {

/// How a format's best-known library codes one of its codecs: see into_buffer().
struct LibraryCodec {
  std::string codec;
  Coder (*encoder)();
  Coder (*decoder)();
  double decoding_goal = 1;  ///< The goal for encoding is the library's speed.
};

/// For a format without levels that is measured against one library. Each decoder also reads that
/// library's streams, as the format "CODEC:LIBRARY". `codecs` is empty if it is not installed.
FormatBenchmarks beside_library(const std::string& library,
                                const std::vector<LibraryCodec>& codecs);

}  // namespace lzcheck::bench
