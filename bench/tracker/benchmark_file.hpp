#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/tracker/two_samples.hpp"
#include "lzcheck/limits.hpp"

namespace lzcheck::tracker {

/// The limit on a file of results, and on a history.
inline constexpr std::size_t max_results_size = 256 * mebibyte;

/// Seconds per iteration, on one clock.
struct Times {
  std::vector<double> repetitions = {};

  /// What a file that leaves out the repetitions says of them.
  std::optional<double> reported_median = {};
  std::optional<Moments> reported_moments = {};

  std::size_t count() const;

  /// The median, or failing that the mean. Nothing if there is no time above 0.
  std::optional<double> typical() const;
};

enum class TimeClock {
  own,  ///< The one that Google Benchmark uses: CPU time, unless a benchmark asks otherwise.
  elapsed,
  cpu,
};

struct BenchmarkResult {
  std::string name;
  Times elapsed = {};
  Times cpu = {};
  std::map<std::string, Interval> counters = {};  ///< The range of each over the repetitions.
  std::optional<std::string> error = {};
  double threads = 1;

  const Times& times(TimeClock clock) const;
  void add_counter(const std::string& counter, double value);
};

enum class Harness { google_benchmark, go, criterion, hyperfine };

/// "--benchmark_repetitions", "-count".
std::string_view option_for_repetitions(Harness harness);

struct BenchmarkFile {
  std::map<std::string, std::string> context = {};  ///< Each value as text.
  std::vector<BenchmarkResult> benchmarks = {};     ///< Each name once.
  bool interleaved = false;  ///< Whether the order shows that repetitions were interleaved.
  Harness harness = Harness::google_benchmark;

  /// Whether the elapsed time of a benchmark with several threads is that of one thread's
  /// iteration, as from Google Benchmark 1.9 on. Earlier versions divide that by the count of
  /// threads. Nothing if the file's version does not tell.
  std::optional<bool> times_each_thread() const;
};

/// Reads the results of any harness. For Criterion's, `path` is FOLDER or FOLDER@BASELINE. Throws
/// UsageError.
BenchmarkFile read_benchmark_file(const std::string& path);

/// Throws UsageError if the harness does not record each repetition on this clock.
void require_clock(const BenchmarkFile& file, TimeClock clock);

/// The counters that hold an exact size, unless a user names more.
std::vector<std::string> usual_size_counters();

/// The keys of a context that tell one kind of machine from another.
std::vector<std::string> hardware_keys();

}  // namespace lzcheck::tracker
