#pragma once

#include <optional>

#include "bench/tracker/drift.hpp"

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

struct TimeTest {
  double alpha = error_rate;
  double threshold = 0;
  Drift drift = {};  ///< The interval covers the ratio both with and without it.
};

/// Nothing if a side has no time.
std::optional<TimeChange> compare_times(const Times& olds, const Times& news, const TimeTest& test);

}  // namespace lzcheck::tracker
