#pragma once

#include <utility>
#include <vector>

#include "bench/tracker/benchmark_file.hpp"

namespace lzcheck::tracker {

/// How much of the change between two runs may be the machine's. Each is a ratio of times, 1 for
/// none, and capped by the spread of the repetitions within a run.
struct Drift {
  /// The shift that the benchmarks have in common.
  double common = 1;

  /// By how much any one benchmark may be off, either way, because all of its repetitions fell into
  /// one slow spell, that is, a period in which the machine was busy.
  double spells = 1;
};

/// One benchmark, old and new.
using TimesPair = std::pair<const Times*, const Times*>;

/// `interleaved` says that both runs mixed the repetitions of their benchmarks, so that a spell
/// touched all of them alike.
Drift drift_of(std::vector<TimesPair> pairs, bool interleaved);

}  // namespace lzcheck::tracker
