#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/suite/job.hpp"

namespace lzcheck::bench {

struct Effort {
  int repetitions = 15;

  /// A repetition iterates for at least this long.
  double min_seconds = 0.02;

  /// A benchmark whose repetitions would take longer than this has fewer, though at least three.
  double budget_seconds = 3;
};

struct Measurement {
  std::string name;
  std::vector<std::string> peers = {};
  Facts facts = {};
  std::vector<double> seconds = {};  ///< Of one iteration, in each repetition, least first.

  /// Plain bytes a second. Noise only ever adds time, so the best repetition is the steadiest.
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
Results measure(const std::vector<Benchmark>& benchmarks, const Effort& effort,
                const std::function<void(const std::string& activity)>& progress);

}  // namespace lzcheck::bench
