#include <iostream>

#include "bench/suite/benchmark_name.hpp"
#include "bench/suite/catalog.hpp"
#include "bench/suite/machine.hpp"
#include "lzcheck/error.hpp"
#include "lzcheck/limits.hpp"
#include "support/samples/samples.hpp"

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

void print_sizes(const std::string& data_name, const Bytes& data) {
  for (const Benchmark& benchmark : our_benchmarks(data_name, {data})) {
    if (BenchmarkName(benchmark.name).task != "encode") continue;
    std::cout << benchmark.name << '\t' << benchmark.prepare().facts.compressed_bytes.value()
              << '\n';
  }
}

/// Runs either the encoders of level max or all the other benchmarks.
void run_counted(const std::string& data_name, const Files& files, bool max_level_only) {
  for (const Benchmark& benchmark : our_benchmarks(data_name, files)) {
    const BenchmarkName name(benchmark.name);
    if (name.format.ends_with(":max") != max_level_only) continue;
    // A checksum is so quick that the call around it would show.
    lzcheck_counted(benchmark.prepare(), name.task == "checksum" ? 30 : 1);
    std::cout << benchmark.name << '\n';
  }
}

void run(std::string_view job) {
  if (job == "sizes") {
    print_sizes("prose", prose(160 * kibibyte));
    print_sizes("medley", medley(160 * kibibyte));
    print_sizes("runs", broken_runs(20 * kibibyte, 300));
  } else if (job == "instructions") {
    run_counted("mixed", {prose(48 * kibibyte), medley(16 * kibibyte)}, false);
    run_counted("short", {prose(8 * kibibyte)}, true);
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
