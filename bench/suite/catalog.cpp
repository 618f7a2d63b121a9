#include "bench/suite/catalog.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <map>
#include <set>

#include "bench/suite/buffer_coders.hpp"
#include "bench/suite/coders.hpp"
#include "bench/suite/format_benchmarks.hpp"
#include "conformance/registry/coding.hpp"

namespace lzcheck::bench {

#define LZCHECK_ENTRY(format) FormatBenchmarks format##_benchmarks();
#include "generated/bench/formats.inc"
#undef LZCHECK_ENTRY

namespace {

using conformance::Codec;
using Names = std::vector<std::string>;

std::string at_level(std::string_view format, int level) {
  if (level == default_level) return std::string(format);
  return fmt::format("{}:{}", format, level == max_level ? "max" : std::to_string(level));
}

/// Numbered levels already include the default one.
std::vector<int> levels_of(const Codec& codec) {
  std::vector<int> levels = codec.levels;
  if (levels.empty() || levels.front() == max_level) levels.insert(levels.begin(), default_level);
  return levels;
}

/// By `Codec::format`.
const std::map<std::string, FormatBenchmarks>& formats() {
  static const std::map<std::string, FormatBenchmarks> all = {
#define LZCHECK_ENTRY(format) {#format, format##_benchmarks()},
#include "generated/bench/formats.inc"
#undef LZCHECK_ENTRY
  };
  return all;
}

class Catalog {
 public:
  explicit Catalog(const DataSet& data) : data_(data) {}

  std::vector<Benchmark> list() && {
    for (const Codec& codec : conformance::all_codecs()) {
      if (!codec.optimized.encode || !codec.optimized.decode) continue;
      const auto found = formats().find(codec.format);
      const FormatBenchmarks format = found == formats().end() ? FormatBenchmarks{} : found->second;
      for (const int level : levels_of(codec)) add_encoders(codec, level, format);
      add_decoders(codec, format);
      if (codec.uses_container() && data_.spans_frames) add_threads(codec);
    }
    for (const BenchmarkTemplate& program : program_benchmarks()) add(program);
    for (const auto& [name, format] : formats()) {
      for (const BenchmarkTemplate& kernel : format.kernels) add(kernel);
    }
    return std::move(benchmarks_);
  }

 private:
  /// Returns the template's name.
  std::string add(BenchmarkTemplate benchmark) {
    for (std::string& peer : benchmark.peers) peer += "/" + data_.name;
    benchmarks_.push_back(
        {benchmark.name + "/" + data_.name,
         [prepare = benchmark.prepare, files = data_.files] { return prepare(files.get()); },
         std::move(benchmark.peers), benchmark.is_redundant});
    return benchmark.name;
  }

  /// Adds the benchmarks of the peer libraries and then ours, whose name it returns. Where we can
  /// write into a buffer that is ready, as they do, that is measured too.
  std::string add_with_peers(
      const std::function<BenchmarkTemplate(const NamedCoder&)>& benchmark_of, const Coder& coder,
      const std::function<Coder()>& buffer_coder, const Peers& peers) {
    BenchmarkTemplate ours = benchmark_of({"lzcheck", [coder](const Files&) { return coder; }});
    for (const NamedCoder& library : peers.libraries)
      ours.peers.push_back(add(benchmark_of(library)));
    ours.peers.insert(ours.peers.end(), peers.programs.begin(), peers.programs.end());
    if (buffer_coder) {
      BenchmarkTemplate buffered = benchmark_of({"lzcheck-buffer", [=](const Files& plain) {
                                                   prepare_buffer(plain);
                                                   return buffer_coder();
                                                 }});
      buffered.peers = ours.peers;
      buffered.is_redundant = true;
      add(buffered);
    }
    return add(ours);
  }

  void add_encoders(const Codec& codec, int level, const FormatBenchmarks& format) {
    const auto encoding = [&](const NamedCoder& coder) -> BenchmarkTemplate {
      return {"encode/" + at_level(codec.name, level) + "/" + coder.implementation,
              [&codec, coder](const Files& plain) {
                return encoding_job(coder.make(plain), plain, restores(codec));
              }};
    };
    std::function<Coder()> buffered;
    if (codec.optimized.buffer_encoder)
      buffered = [&codec, level] { return buffer_encoder(codec, level); };
    add_with_peers(encoding, encoder(codec, level), buffered, format.encoder_peers(codec, level));
    benchmarks_.back().is_redundant =
        format.is_redundant != nullptr && format.is_redundant(codec, level);
  }

  /// All decoders of a format read the same streams: our encoder's, at its default level.
  void add_decoders(const Codec& codec, const FormatBenchmarks& format) {
    const LazyFiles streams([&codec, plain = data_.files] {
      Files encoded;
      for (const Bytes& file : plain.get()) encoded.push_back(codec.optimized.encode(file, {}));
      return encoded;
    });
    Names one_shot;
    const auto decoding = [&](const NamedCoder& coder) -> BenchmarkTemplate {
      return {"decode/" + codec.name + "/" + coder.implementation,
              [streams, coder](const Files& plain) {
                return decoding_job(coder.make(plain), streams.get(), plain);
              },
              one_shot};
    };
    std::function<Coder()> buffered;
    if (codec.optimized.buffer_decoder) buffered = [&codec] { return buffer_decoder(codec); };
    one_shot = {add_with_peers(decoding, decoder(codec), buffered, format.decoder_peers(codec))};
    if (codec.optimized.decode_stream) {
      add(decoding({"lzcheck-stream", [&codec](const Files&) { return stream_decoder(codec); }}));
    }
    if (format.other_decoders == nullptr) return;
    for (const NamedCoder& other : format.other_decoders(codec)) add(decoding(other));
  }

  void add_threads(const Codec& codec) {
    const LazyFiles streams([&codec, plain = data_.files] {
      return Files{conformance::compress(codec, plain.get().front(), {.threads = 2})};
    });
    const auto encoding = [&codec](unsigned threads) {
      return [&codec, threads](const Files& plain) {
        return encoding_job(compressor(codec, threads), plain, container_restores(codec),
                            Timer::wall);
      };
    };
    const auto decoding = [&codec, &streams](unsigned threads) {
      return [&codec, streams, threads](const Files& plain) {
        return decoding_job(decompressor(codec, threads), streams.get(), plain, Timer::wall);
      };
    };
    const auto add_pair = [&](const std::string& task, auto job) {
      const std::string stem = task + "/" + codec.name + "/lzcheck-";
      add({stem + "2-threads", job(2U), {add({stem + "1-thread", job(1U)})}});
    };
    add_pair("encode", encoding);
    add_pair("decode", decoding);
  }

  DataSet data_;
  std::vector<Benchmark> benchmarks_;
};

}  // namespace

std::vector<Target> targets_of_formats() {
  std::vector<Target> targets;
  for (const auto& [name, format] : formats())
    targets.insert(targets.end(), format.targets.begin(), format.targets.end());
  return targets;
}

std::vector<Benchmark> all_benchmarks(const DataSet& data) { return Catalog(data).list(); }

std::vector<Benchmark> benchmarks_named(const std::vector<Benchmark>& all, const Names& names) {
  std::set<std::string> wanted(names.begin(), names.end());
  std::vector<Benchmark> chosen;
  for (const Benchmark& benchmark : all) {
    if (wanted.erase(benchmark.name) > 0) chosen.push_back(benchmark);
  }
  return chosen;
}

bool passes(const Names& filters, const std::string& name) {
  return filters.empty() || std::ranges::any_of(filters, [&](const std::string& filter) {
           return fnmatch(("*" + filter + "*").c_str(), name.c_str(), FNM_CASEFOLD) == 0;
         });
}

}  // namespace lzcheck::bench
