#include "bench/suite/catalog.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <set>

#include "bench/formats/deflate/peer_libraries.hpp"
#include "bench/suite/coders.hpp"
#include "bench/suite/peer_programs.hpp"
#include "conformance/registry/coding.hpp"
#include "optimized/kernels/checksums.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "reference/deflate/checksums.hpp"
#include "support/process/process.hpp"

namespace lzcheck::bench {
namespace {

using conformance::Codec;
using Names = std::vector<std::string>;
using Preparation = std::function<Job(const Files& plain)>;

std::string at_level(std::string_view format, int level) {
  if (level == default_level) return std::string(format);
  return fmt::format("{}:{}", format, level == max_level ? "max" : std::to_string(level));
}

/// A codec that numbers its levels has its default among them.
std::vector<int> levels_of(const Codec& codec) {
  std::vector<int> levels = codec.levels;
  if (levels.empty() || levels.front() == max_level) levels.insert(levels.begin(), default_level);
  return levels;
}

Preparation at_simd_level(const std::string& level, const Preparation& prepare) {
  return [=](const Files& plain) {
    const optimized::ScopedSimdLevel while_checked(level);
    Job job = prepare(plain);
    job.run = [level, run = job.run](std::int64_t iterations) {
      const optimized::ScopedSimdLevel while_timed(level);
      return run(iterations);
    };
    return job;
  };
}

class Catalog {
 public:
  explicit Catalog(const DataSet& data) : data_(data) {}

  std::vector<Benchmark> list() && {
    for (const Codec& codec : conformance::all_codecs()) {
      if (!codec.optimized.encode || !codec.optimized.decode) continue;
      for (const int level : levels_of(codec)) add_encoders(codec, level);
      add_decoders(codec);
      if (!codec.framing && data_.spans_frames) add_threads(codec);
    }
    add_programs();
    add_checksum(
        "crc32", [](ByteView bytes) { return optimized::crc32(bytes); },
        [](ByteView bytes) { return reference::crc32(bytes); }, &PeerLibrary::crc32);
    add_checksum(
        "adler32", [](ByteView bytes) { return optimized::adler32(bytes); },
        [](ByteView bytes) { return reference::adler32(bytes); }, &PeerLibrary::adler32);
    return std::move(benchmarks_);
  }

 private:
  std::string on_data(const std::string& name) const { return name + "/" + data_.name; }

  /// Returns `name`. Names here lack their last part, the data.
  std::string add(const std::string& name, const Preparation& prepare, Names peers = {}) {
    for (std::string& peer : peers) peer = on_data(peer);
    benchmarks_.push_back({on_data(name),
                           [prepare, files = data_.files] { return prepare(files.get()); },
                           std::move(peers)});
    return name;
  }

  void add_encoders(const Codec& codec, int level) {
    const std::string stem = "encode/" + at_level(codec.name, level) + "/";
    const auto encoding = [&codec](auto make_coder) {
      return [&codec, make_coder](const Files& plain) {
        if (codec.framing) prepare_peer_buffer(plain);
        return encoding_job(make_coder(), plain, restores(codec));
      };
    };
    Names peers;
    for (const PeerLibrary& library : peer_libraries()) {
      if (!codec.framing || level > library.highest_level) continue;
      peers.push_back(add(stem + library.name, encoding([=, framing = *codec.framing] {
                            return library.encoder(framing, level);
                          })));
    }
    peers.push_back("encode/" + at_level("gzip", codec.framing ? level : 9) + "/gnu-gzip");
    if (!codec.framing) {
      peers.emplace_back(level == max_level ? "encode/gzip/zopfli" : "encode/xz:6/xz");
    }
    add(stem + "lzcheck", encoding([&codec, level] { return encoder(codec, level); }), peers);
  }

  /// All decoders of a format read the same streams: our encoder's, at its default level.
  void add_decoders(const Codec& codec) {
    const std::string stem = "decode/" + codec.name + "/";
    const LazyFiles streams([&codec, plain = data_.files] {
      Files encoded;
      for (const Bytes& file : plain.get()) encoded.push_back(codec.optimized.encode(file, {}));
      return encoded;
    });
    const auto decoding = [&codec, &streams](auto make_coder) {
      return [&codec, streams, make_coder](const Files& plain) {
        if (codec.framing) prepare_peer_buffer(plain);
        return decoding_job(make_coder(), streams.get(), plain);
      };
    };
    Names peers;
    for (const PeerLibrary& library : peer_libraries()) {
      if (!codec.framing) break;
      peers.push_back(add(stem + library.name, decoding([=, framing = *codec.framing] {
                            return library.decoder(framing);
                          })));
    }
    peers.emplace_back("decode/gzip/gnu-gzip");
    const Names one_shot = {
        add(stem + "lzcheck", decoding([&codec] { return decoder(codec); }), peers)};
    if (!codec.framing) return;
    add(stem + "lzcheck-stream", decoding([&codec] { return stream_decoder(codec); }), one_shot);
    add(stem + "lzcheck-step", decoding([&codec] { return step_decoder(*codec.framing); }),
        one_shot);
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
      add(stem + "2-threads", job(2U), {add(stem + "1-thread", job(1U))});
    };
    add_pair("encode", encoding);
    add_pair("decode", decoding);
  }

  void add_programs() {
    const auto add_program = [this](const std::string& name, auto job, const Program& encoder,
                                    const Program& decoder) {
      if (!is_installed(encoder[0]) || !is_installed(decoder[0])) return;
      add(name, [=](const Files& plain) { return job(encoder, decoder, plain); });
    };
    const Program gunzip = {"gzip", "-dc"};
    for (int level = 1; level <= 9; ++level) {
      add_program(fmt::format("encode/gzip:{}/gnu-gzip", level), program_encoding_job,
                  {"gzip", fmt::format("-{}nc", level)}, gunzip);
    }
    add_program("encode/gzip/zopfli", program_encoding_job, {"zopfli", "-c"}, gunzip);
    add_program("encode/xz:6/xz", program_encoding_job, {"xz", "-6c", "-T1"}, {"xz", "-dc"});
    add_program("decode/gzip/gnu-gzip", program_decoding_job, {"gzip", "-6nc"}, gunzip);
  }

  void add_checksum(const std::string& name, Checksum ours, Checksum reference,
                    Checksum PeerLibrary::*theirs) {
    const std::string stem = "checksum/" + name + "/";
    const auto summing = [reference](const Coder& coder) {
      return [=](const Files& plain) { return summing_job(coder, plain, sums_to(reference)); };
    };
    Names peers;
    for (const PeerLibrary& library : peer_libraries()) {
      peers.push_back(add(stem + library.name, summing(summer(library.*theirs))));
    }
    add(stem + "lzcheck", summing(summer(ours)), peers);
    for (const std::string& level : optimized::simd_levels()) {
      add(stem + "lzcheck-" + level, at_simd_level(level, summing(summer(ours))), peers);
    }
  }

  DataSet data_;
  std::vector<Benchmark> benchmarks_;
};

}  // namespace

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
