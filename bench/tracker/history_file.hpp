#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/tracker/benchmark_file.hpp"

// A history is a file with one run a line, as JSON. docs/benchmarking.md has the format.
namespace lzcheck::tracker {

struct RecordedBenchmark {
  std::string name;
  std::optional<double> seconds = {};
  std::map<std::string, double> sizes = {};

  /// Its time is the elapsed one of several threads, and BenchmarkFile::times_each_thread().
  bool per_thread = false;
};

struct Record {
  std::string commit;
  std::string date = {};
  std::map<std::string, std::string> machine = {};
  std::vector<RecordedBenchmark> benchmarks = {};
};

struct History {
  std::vector<Record> records;
  std::vector<std::size_t> damaged_lines;  ///< Counted from 1. A killed writer leaves one.
};

/// Without a `commit` it takes the file's own, and throws UsageError if there is none.
Record record_of(const BenchmarkFile& file, const std::string& commit, TimeClock clock,
                 const std::vector<std::string>& size_counters);

/// Makes the file if need be, and changes no byte that is in it. It holds a lock meanwhile. Throws
/// UsageError, also for a file that is not a history.
void append_to_history(const std::string& path, const std::vector<Record>& records);

/// Throws UsageError.
History read_history(const std::string& path);

}  // namespace lzcheck::tracker
