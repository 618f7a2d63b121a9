#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/tracker/time_change.hpp"

namespace lzcheck::tracker {

struct ComparisonRules {
  double threshold = 0.05;
  TimeClock clock = TimeClock::own;
  std::vector<std::string> size_counters = usual_size_counters();
  bool strict = false;  ///< Whether a warning or an inconclusive time fails the comparison.
};

struct SizeChange {
  std::string counter;
  double old_size;
  double new_size;
};

struct ComparedBenchmark {
  std::string name;
  std::optional<TimeChange> time = {};
  std::vector<SizeChange> sizes = {};
  std::optional<std::string> error = {};  ///< Of the new run.
};

/// Something that a reader has to know before trusting the verdicts.
struct Warning {
  std::string kind;  ///< A stable name: "vanished".
  std::string message;
  std::vector<std::string> subjects = {};  ///< The benchmarks or the differences that it means.
};

struct Comparison {
  /// Inconclusive: nothing is proven worse, but some benchmark has no verdict.
  enum class Status { pass, inconclusive, fail };

  ComparisonRules rules;
  std::vector<ComparedBenchmark> benchmarks = {};
  std::vector<std::string> added = {};
  std::vector<Warning> warnings = {};
  std::size_t tests = 0;  ///< The number of comparisons that the intervals are corrected for.
  Drift drift = {};

  std::size_t count(Verdict verdict) const;
  std::size_t larger() const;
  std::size_t smaller() const;
  std::size_t errors() const;
  Status status() const;
};

std::string_view name_of(Comparison::Status status);

/// Throws UsageError if the files have no benchmark in common.
Comparison compare(const BenchmarkFile& old_file, const BenchmarkFile& new_file,
                   const ComparisonRules& rules);

}  // namespace lzcheck::tracker
