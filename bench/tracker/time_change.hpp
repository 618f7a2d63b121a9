#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "bench/tracker/benchmark_file.hpp"

namespace lzcheck::tracker {

struct TimeChange {
  double old_seconds;
  double new_seconds;
  std::size_t old_repetitions;
  std::size_t new_repetitions;
  Ratio ratio = {};
  bool by_ranks = false;  ///< Otherwise the interval, if there is one, is by moments.
  Verdict verdict = Verdict::inconclusive;
};

/// How much of the change between two runs may be the machine's, as a ratio of times; 1 for none.
/// It is the shift that the benchmarks have in common, but no more than their repetitions show the
/// machine to wander within a run. Each pair is one benchmark, old and new.
double drift_of(const std::vector<std::pair<const Times*, const Times*>>& pairs);

struct TimeTest {
  double alpha = error_rate;
  double threshold = 0;
  double drift = 1;  ///< The interval covers the ratio both with and without it.
};

/// Nothing if a side has no time.
std::optional<TimeChange> compare_times(const Times& olds, const Times& news, const TimeTest& test);

}  // namespace lzcheck::tracker
