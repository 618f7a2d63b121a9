#pragma once

#include <string>
#include <vector>

#include "bench/suite/job.hpp"
#include "bench/suite/targets.hpp"
#include "conformance/registry/registry.hpp"

namespace lzcheck::bench {

/// A benchmark that can run on any data. Its name and its peers' names lack their last part, DATA.
struct BenchmarkTemplate {
  std::string name;
  Preparation prepare;
  std::vector<std::string> peers = {};
  bool is_redundant = false;  ///< As in Benchmark.
};

struct NamedCoder {
  std::string implementation;
  std::function<Coder(const Files& plain)> make;
};

/// What one of our coders is compared with.
struct Peers {
  std::vector<NamedCoder> libraries;  ///< Other implementations of the same codec.
  std::vector<std::string> programs;  ///< Names from among program_benchmarks().
};

/// The general-purpose compressors that are installed as programs.
std::vector<BenchmarkTemplate> program_benchmarks();

/// The programs that a codec is compared with when nobody else implements it.
Peers default_encoder_peers(const conformance::Codec& codec, int level);
Peers default_decoder_peers(const conformance::Codec& codec);

/// What a format adds to the benchmarks that every codec has. A file `formats/NAME/entry.cpp`
/// returns it from NAME_benchmarks(); a format without that file gets these defaults.
struct FormatBenchmarks {
  std::function<Peers(const conformance::Codec&, int level)> encoder_peers = default_encoder_peers;
  std::function<Peers(const conformance::Codec&)> decoder_peers = default_decoder_peers;

  /// Our decoder's other interfaces. Each is compared with the one-shot call.
  std::vector<NamedCoder> (*other_decoders)(const conformance::Codec&) = nullptr;

  /// Whether another codec's benchmark already covers the encoder at this level.
  bool (*is_redundant)(const conformance::Codec&, int level) = nullptr;

  /// Its checksums, and whatever else is measured apart from a codec.
  std::vector<BenchmarkTemplate> kernels = {};

  /// Those that compare it with no other format.
  std::vector<Target> targets = {};
};

/// The `targets` of every format.
std::vector<Target> targets_of_formats();

}  // namespace lzcheck::bench
