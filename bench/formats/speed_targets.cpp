#include <fmt/core.h>

#include "bench/suite/format_benchmarks.hpp"

// The speed targets that compare a format with gzip or with another format stand together.
namespace lzcheck::bench {
namespace {

constexpr const char* gzip_9 = "encode/gzip:9/gnu-gzip";
constexpr const char* gunzip = "decode/gzip/gnu-gzip";

/// Time counts as linear in the size if ten times the data raises the time per byte by at most a
/// quarter.
constexpr double linear = 0.8;

/// Only Calgary has floors.
void add_corpus_targets(std::vector<Target>& targets, const std::string& corpus) {
  const auto add = [&](const std::string& benchmark, const std::string& baseline, double goal,
                       std::optional<double> floor = {}) {
    targets.push_back({benchmark + "/" + corpus, baseline + "/" + corpus, goal,
                       corpus == "calgary" ? floor : std::nullopt});
  };
  add("decode/deflate/lzcheck", "decode/deflate/zlib", 2);
  add("decode/deflate/lzcheck", "decode/deflate/libdeflate", 1);
  add("decode/deflate/lzcheck-stream", "decode/deflate/lzcheck", 0.9);
  add("decode/deflate/lzcheck-step", "decode/deflate/lzcheck", 0.9);
  add("checksum/crc32/lzcheck", "checksum/crc32/libdeflate", 1);
  add("checksum/adler32/lzcheck", "checksum/adler32/libdeflate", 1);
  add("encode/gzip:9/lzcheck", gzip_9, 3, 2);
  add("encode/gzip:6/lzcheck", "encode/gzip:6/gnu-gzip", 2.5);
  add("encode/gzip:1/lzcheck", "encode/gzip:1/gnu-gzip", 2);
  add("encode/recycle-6/lzcheck", gzip_9, 1, 1 / 1.5);
  add("decode/recycle-6/lzcheck", gunzip, 1.0 / 4, 1.0 / 6);
  add("encode/difflz/lzcheck", gzip_9, 1, 1 / 1.5);
  add("decode/difflz/lzcheck", gunzip, 1.0 / 4, 1.0 / 8);
  add("encode/lzpp/lzcheck", "encode/xz:6/xz", 3, 2);
  add("decode/lzpp/lzcheck", gunzip, 1.0 / 6, 1.0 / 8);
}

/// Data on which a search for matches meets a great many candidates.
void add_worst_case_targets(std::vector<Target>& targets, const std::string& kind) {
  for (int level = 1; level <= 9; ++level) {
    targets.push_back({fmt::format("encode/gzip:{}/lzcheck/{}-1MB", level, kind),
                       fmt::format("encode/gzip:{}/gnu-gzip/{}-1MB", level, kind),
                       1,
                       {},
                       "gzip on " + kind});
  }
  for (const char* const task : {"encode", "decode"}) {
    targets.push_back({fmt::format("{}/recycle-6/lzcheck/{}-1MB", task, kind),
                       fmt::format("{}/recycle-6/lzcheck/prose-1MB", task),
                       0.1,
                       {},
                       fmt::format("{} on worst cases", task)});
  }
}

void add_linearity_targets(std::vector<Target>& targets, const std::string& kind) {
  for (const char* const codec : {"recycle-6", "difflz", "lzpp"}) {
    for (const char* const task : {"encode", "decode"}) {
      const std::string stem = fmt::format("{}/{}/lzcheck/{}", task, codec, kind);
      targets.push_back(
          {stem + "-10MB", stem + "-1MB", linear, {}, fmt::format("{} {} is linear", task, codec)});
    }
  }
}

void add_thread_targets(std::vector<Target>& targets) {
  for (const char* const codec : {"lzss", "recycle-6", "difflz", "lzpp"}) {
    for (const char* const task : {"encode", "decode"}) {
      const std::string stem = fmt::format("{}/{}/lzcheck-", task, codec);
      targets.push_back({stem + "2-threads/prose-64MB", stem + "1-thread/prose-64MB", 1.8});
    }
  }
}

}  // namespace

std::vector<Target> speed_targets() {
  std::vector<Target> targets;
  for (const char* const corpus : {"calgary", "canterbury"}) add_corpus_targets(targets, corpus);
  targets.push_back(
      {"encode/recycle-6/lzcheck/calgary:pic", "encode/gzip:9/gnu-gzip/calgary:pic", 1 / 1.5});
  targets.push_back(
      {"decode/recycle-6/lzcheck/calgary:pic", "decode/gzip/gnu-gzip/calgary:pic", 1.0 / 6});
  targets.push_back({"encode/recycle-5:max/lzcheck/calgary", "encode/gzip/zopfli/calgary", 1});
  for (const char* const kind : {"zeros", "period-2", "period-7", "two-symbols"}) {
    add_worst_case_targets(targets, kind);
  }
  for (const char* const kind : {"zeros", "period-2", "two-symbols", "noise"}) {
    add_linearity_targets(targets, kind);
  }
  add_thread_targets(targets);
  std::ranges::copy(targets_of_formats(), std::back_inserter(targets));
  return targets;
}

}  // namespace lzcheck::bench
