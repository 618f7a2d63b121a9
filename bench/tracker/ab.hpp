#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "bench/tracker/ratio.hpp"

namespace lzcheck::tracker {

enum class Metric { elapsed, cpu, instructions };

std::string_view name_of(Metric metric);

enum class Contender { base, candidate };

/// What one run of a command costs. Times are in seconds.
struct Cost {
  double elapsed = 0;
  double cpu = 0;
  double instructions = 0;

  double of(Metric metric) const;
};

struct AbRules {
  /// Elapsed time, CPU time, both in that order, or instructions.
  std::vector<Metric> metrics = {Metric::elapsed, Metric::cpu};
  double threshold = 0.03;
  double seconds = 30;  ///< The budget.
  std::uint64_t seed = 0;
};

struct AbMeasurement {
  Metric metric;
  std::vector<double> base = {};  ///< Pair by pair.
  std::vector<double> candidate = {};
  Ratio ratio = {};
};

struct AbResult {
  Verdict verdict = Verdict::inconclusive;
  std::vector<AbMeasurement> readings = {};  ///< The first is the one that the verdict rests on.
  std::size_t pairs = 0;
  std::size_t min_pairs = 0;  ///< For an interval.
  double seconds = 0;
  bool repeatable = false;  ///< The counts repeat, and the interval is their range.
};

/// Runs the two in pairs, each in a random order, until the verdict is certain or the budget, which
/// is the sum of elapsed times, allows no further pair. There is at least one, and the budget
/// does not stop a run in which every pair is slower.
AbResult run_ab(const AbRules& rules, const std::function<Cost(Contender)>& run);

}  // namespace lzcheck::tracker
