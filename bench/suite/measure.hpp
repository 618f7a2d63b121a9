#pragma once

#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "bench/suite/job.hpp"

namespace lzcheck::bench {

struct Results;

struct TimingBudget {
  int repetitions = 15;

  /// A repetition iterates for at least this long.
  double min_seconds = 0.02;

  /// A benchmark whose repetitions would take longer than this has fewer, down to the minimum.
  double budget_seconds = 3;
  int min_repetitions = 3;

  /// A checked run that takes this long loses nothing to cold caches, and is the first repetition.
  double slow_seconds = std::numeric_limits<double>::infinity();

  /// Whether the checked runs, given as one repetition each, leave no doubt about a benchmark. It
  /// then has the minimum of repetitions, or if it is slow only that one.
  std::function<bool(const std::string& name, const Results& checked)> is_clear_cut = {};
};

struct Measurement {
  std::string name;
  std::vector<std::string> peers = {};
  CheckedRun facts = {};
  std::vector<double> seconds = {};  ///< Of one iteration, in each repetition, least first.

  /// Uncompressed bytes per second. Noise only ever adds time, so the best repetition is the
  /// steadiest.
  double best_speed() const;
  double median_speed() const;
};

struct Results {
  std::vector<Measurement> measurements;
  std::string json = {};  ///< In Google Benchmark's format.

  const Measurement* find(const std::string& name) const;
};

/// Checks every benchmark, and then has Google Benchmark time the repetitions of all in random
/// order, so that a slow spell of the machine favours none. Throws WrongResult.
Results measure(const std::vector<Benchmark>& benchmarks, const TimingBudget& budget,
                const std::function<void(const std::string& activity)>& progress);

}  // namespace lzcheck::bench
