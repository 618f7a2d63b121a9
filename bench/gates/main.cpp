#include <algorithm>
#include <iostream>
#include <map>

#include "bench/suite/benchmark_name.hpp"
#include "bench/suite/catalog.hpp"
#include "bench/suite/machine.hpp"
#include "lzcheck/error.hpp"
#include "lzcheck/limits.hpp"
#include "support/samples/mixed_data.hpp"

// The work behind scripts/gates, on generated data, so that the gates need no corpus.

/// Callgrind counts what happens inside the function of this name, and reports after each call.
extern "C" [[gnu::noinline]] double lzcheck_counted(const lzcheck::bench::Job& job,
                                                    int iterations) {
  const volatile double seconds = job.run(iterations);  // Prevents a tail call.
  return seconds;
}

namespace lzcheck::bench {
namespace {

std::vector<Benchmark> our_benchmarks(const std::string& data_name, const Files& files) {
  std::vector<Benchmark> ours = all_benchmarks({data_name, LazyFiles([files] { return files; })});
  std::erase_if(ours, [](const Benchmark& benchmark) {
    return benchmark.is_redundant ||
           !BenchmarkName(benchmark.name).implementation.starts_with("lzcheck");
  });
  return ours;
}

/// The coders that are tuned on the mixed data, on a short sample of it: each kind whole, and all
/// kinds together in pieces of each size.
std::vector<Benchmark> mixed_data_benchmarks() {
  std::map<std::string, Files> sets;
  for (const DataKind& kind : mixed_kinds) {
    const Bytes data = kind.make(96 * kibibyte);
    sets["mixed:" + std::string(kind.name)] = {data};
    append_pieces(sets["mixed-300B"], ByteView(data).first(32 * std::size_t{300}), 300);
    append_pieces(sets["mixed-4KiB"], ByteView(data).first(16 * kibibyte), 4 * kibibyte);
    sets["mixed-64KiB"].push_back(to_bytes(ByteView(data).last(64 * kibibyte)));
  }
  std::vector<Benchmark> chosen;
  for (const auto& set : sets) {
    std::vector<std::string> names;
    for (const std::string stem : {"encode/deflate:6", "decode/deflate", "encode/lz4-block",
                                   "decode/lz4-block", "encode/snappy", "decode/snappy"}) {
      names.push_back(stem + "/lzcheck-buffer/" + set.first);
    }
    const DataSet data = {set.first, LazyFiles([files = set.second] { return files; })};
    std::ranges::move(benchmarks_named(all_benchmarks(data), names), std::back_inserter(chosen));
  }
  return chosen;
}

void print_sizes(const std::vector<Benchmark>& benchmarks) {
  for (const Benchmark& benchmark : benchmarks) {
    if (BenchmarkName(benchmark.name).task != "encode") continue;
    std::cout << benchmark.name << '\t' << benchmark.prepare().facts.compressed_bytes.value()
              << '\n';
  }
}

/// Runs either the encoders of level max or all the other benchmarks.
void run_counted(const std::vector<Benchmark>& benchmarks, bool max_level_only) {
  for (const Benchmark& benchmark : benchmarks) {
    const BenchmarkName name(benchmark.name);
    if (name.format.ends_with(":max") != max_level_only) continue;
    // A checksum is so quick that the call around it would show.
    lzcheck_counted(benchmark.prepare(), name.task == "checksum" ? 30 : 1);
    std::cout << benchmark.name << '\n';
  }
}

void run(std::string_view job) {
  if (job == "sizes") {
    print_sizes(our_benchmarks("prose", {prose(160 * kibibyte)}));
    print_sizes(our_benchmarks("medley", {medley(160 * kibibyte)}));
    print_sizes(our_benchmarks("runs", {broken_runs(20 * kibibyte, 300)}));
    print_sizes(mixed_data_benchmarks());
  } else if (job == "instructions") {
    run_counted(our_benchmarks("prose+medley", {prose(48 * kibibyte), medley(16 * kibibyte)}),
                false);
    run_counted(our_benchmarks("short", {prose(8 * kibibyte)}), true);
    run_counted(mixed_data_benchmarks(), false);
  } else if (job == "run_context") {
    for (const auto& [key, value] : run_context()) std::cout << key << '\t' << value << '\n';
  } else {
    throw UsageError("usage: lzcheck-gates sizes|instructions|run_context");
  }
}

}  // namespace
}  // namespace lzcheck::bench

int main(int argc, char** argv) try {
  lzcheck::bench::run(argc == 2 ? argv[1] : "");
  return std::cout.flush() ? 0 : 2;
} catch (const std::exception& error) {
  std::cerr << "lzcheck-gates: " << error.what() << '\n';
  return 2;
}
