#include "bench/tracker/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "bench/tracker/figures.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::tracker {
namespace {

/// A change of code seldom shifts this many benchmarks by the same amount.
constexpr std::size_t min_benchmarks_for_common_shift = 8;

constexpr const char* no_time = "Not timed in both runs (skipped, failed, 0 or NaN)";

/// The keys on which two contexts differ, with their values.
std::vector<std::string> differences(const BenchmarkFile& old_file, const BenchmarkFile& new_file,
                                     const std::vector<std::string>& keys) {
  std::vector<std::string> found;
  for (const std::string& key : keys) {
    const auto value_in = [&key](const BenchmarkFile& file) {
      return file.context.contains(key) ? file.context.at(key) : "unknown";
    };
    const std::string before = value_in(old_file);
    const std::string after = value_in(new_file);
    // One processor reports a slightly different clock rate each time.
    const bool is_jitter =
        key == "mhz_per_cpu" &&
        std::abs(std::atof(after.c_str()) / std::atof(before.c_str()) - 1) < 0.05;
    if (before == after || is_jitter) continue;
    found.push_back(key == "caches" ? key : fmt::format("{}: {}, then {}", key, before, after));
  }
  return found;
}

void scale(Times& times, double factor) {
  for (double& seconds : times.repetitions) seconds *= factor;
  if (times.reported_median) *times.reported_median *= factor;
  if (!times.reported_moments) return;
  times.reported_moments->mean *= factor;
  times.reported_moments->deviation *= factor;
}

class Comparer {
 public:
  Comparer(BenchmarkFile old_file, const BenchmarkFile& new_file, const ComparisonRules& rules)
      : old_file_(std::move(old_file)), new_file_(new_file), rules_(rules), comparison_{rules} {}

  Comparison compare() && {
    require_clock(old_file_, rules_.clock);
    require_clock(new_file_, rules_.clock);
    compare_contexts();
    align_threaded_times();
    const std::vector<Pair> pairs = pair_by_name();
    if (pairs.empty()) {
      throw UsageError(fmt::format(
          "the two files have no benchmark in common{}",
          new_file_.harness == Harness::hyperfine ? "; `hyperfine -n NAME` names a command" : ""));
    }
    std::vector<TimesPair> times;
    for (const auto& [before, after] : pairs) {
      const auto [olds, news] =
          times.emplace_back(&before->times(rules_.clock), &after->times(rules_.clock));
      if (std::min(olds->count(), news->count()) > 1) ++comparison_.tests;
    }
    comparison_.drift = drift_of(times, old_file_.interleaved && new_file_.interleaved);
    if (comparison_.drift.spells > 1 + rules_.threshold) {
      warn("slow-spells",
           fmt::format("The noise may come in spells that cover a whole benchmark, so the "
                       "intervals are widened{}",
                       new_file_.harness == Harness::google_benchmark
                           ? "; mix the repetitions (--benchmark_enable_random_interleaving)"
                           : ""),
           "by " + as_change(comparison_.drift.spells));
    }
    // Bonferroni's correction: all intervals hold together, however the benchmarks are related.
    const auto tests = static_cast<double>(std::max<std::size_t>(comparison_.tests, 1));
    test_ = {error_rate / tests, rules_.threshold, comparison_.drift};
    advice_ = fmt::format("repeat each {} times or more ({})",
                          repetitions_for_ranks(error_rate / static_cast<double>(pairs.size())),
                          option_for_repetitions(new_file_.harness));
    for (const auto& [before, after] : pairs) {
      comparison_.benchmarks.push_back(compare_pair(*before, *after));
    }
    look_for_common_shift();
    return std::move(comparison_);
  }

 private:
  using Pair = std::pair<const BenchmarkResult*, const BenchmarkResult*>;

  void warn(const std::string& kind, const std::string& message, const std::string& subject) {
    auto& warnings = comparison_.warnings;
    auto warning = std::ranges::find(warnings, kind, &Warning::kind);
    if (warning == warnings.end()) warning = warnings.insert(warning, {kind, message});
    warning->subjects.push_back(subject);
  }

  void compare_contexts() {
    std::vector<std::string> machine = hardware_keys();
    machine.insert(machine.end(), {"mhz_per_cpu", "host_name"});
    for (const std::string& what : differences(old_file_, new_file_, machine)) {
      warn("different-machines", "The runs are from different machines, so times may not compare",
           what);
    }
    for (const auto& what :
         differences(old_file_, new_file_, {"compiler", "library_build_type", "library_version"})) {
      warn("different-builds", "The runs were built differently", what);
    }
  }

  /// Makes the old run's elapsed times mean what the new run's do.
  void align_threaded_times() {
    if (differences(old_file_, new_file_, {"library_version"}).empty()) return;
    const std::optional<bool> before = old_file_.times_each_thread();
    const std::optional<bool> after = new_file_.times_each_thread();
    if (before && before == after) return;
    for (BenchmarkResult& result : old_file_.benchmarks) {
      if (result.threads == 1) continue;
      if (before && after) {
        scale(result.elapsed, *after ? result.threads : 1 / result.threads);
        warn("threaded-time-converted",
             "Google Benchmark 1.9 stopped dividing the elapsed time by the threads, so the old "
             "time is converted",
             result.name);
      } else {
        result.elapsed = {};
        warn("threaded-time-unknown",
             "The elapsed time is not compared: its meaning with threads depends on the version "
             "of Google Benchmark, which one file does not tell",
             result.name);
      }
    }
  }

  std::vector<Pair> pair_by_name() {
    std::map<std::string_view, const BenchmarkResult*> unpaired;
    for (const BenchmarkResult& after : new_file_.benchmarks) unpaired[after.name] = &after;
    std::vector<Pair> pairs;
    for (const BenchmarkResult& before : old_file_.benchmarks) {
      if (const auto after = unpaired.extract(before.name)) {
        pairs.emplace_back(&before, after.mapped());
      } else {
        warn("vanished", "Vanished from the new run", before.name);
      }
    }
    for (const auto& [name, after] : unpaired) {
      comparison_.added.emplace_back(name);
      if (after->error) {
        comparison_.benchmarks.push_back({.name = after->name, .error = after->error});
      }
    }
    return pairs;
  }

  ComparedBenchmark compare_pair(const BenchmarkResult& before, const BenchmarkResult& after) {
    // An error in both runs is not a change: older versions report skipped benchmarks as errors.
    if (after.error && !before.error) return {.name = after.name, .error = after.error};
    ComparedBenchmark compared = {after.name};
    if (before.error) {
      warn("no-time", no_time, after.name);
      return compared;
    }
    const std::string input = "plain_bytes";
    if (before.counters.contains(input) && after.counters.contains(input) &&
        before.counters.at(input).high != after.counters.at(input).high) {
      warn("different-data", "Not compared, because the data differs in size", after.name);
      return compared;
    }
    compared.sizes = compare_sizes(before, after);
    compared.time = compare_times(before.times(rules_.clock), after.times(rules_.clock), test_);
    if (!compared.time) {
      warn("no-time", no_time, after.name);
    } else if (!compared.time->ratio.interval) {
      warn("too-few-repetitions", "Too few repetitions for a verdict; " + advice_, after.name);
    } else if (!compared.time->by_ranks) {
      warn("normal-noise-assumed",
           "Too few repetitions are listed for a rank test, so normal noise is assumed; " + advice_,
           after.name);
    }
    if (rules_.clock == TimeClock::own && compared.time &&
        compared.time->verdict != Verdict::slower) {
      const auto elapsed = compare_times(before.elapsed, after.elapsed, test_);
      if (elapsed && elapsed->verdict == Verdict::slower) {
        warn("elapsed-slower",
             "Slower in elapsed time only, by waiting or on a busier machine (see --clock)",
             after.name);
      }
    }
    return compared;
  }

  std::vector<SizeChange> compare_sizes(const BenchmarkResult& before,
                                        const BenchmarkResult& after) {
    std::vector<SizeChange> sizes;
    for (const auto& [counter, olds] : before.counters) {
      if (std::ranges::count(rules_.size_counters, counter) == 0) continue;
      const std::string subject = after.name + " (" + counter + ")";
      if (!after.counters.contains(counter)) {
        warn("size-vanished", "A size vanished from the new run", subject);
        continue;
      }
      const Interval news = after.counters.at(counter);
      if (olds.low != olds.high || news.low != news.high) {
        warn("size-varies", "A size varies between repetitions, and the greatest counts", subject);
      }
      sizes.push_back({counter, olds.high, news.high});
    }
    return sizes;
  }

  void look_for_common_shift() {
    std::vector<double> ratios;
    for (const ComparedBenchmark& benchmark : comparison_.benchmarks) {
      if (benchmark.time) ratios.push_back(benchmark.time->ratio.estimate);
    }
    if (ratios.size() < min_benchmarks_for_common_shift) return;
    if (zone_of(median(ratios), rules_.threshold) == Verdict::same) return;
    warn("common-shift",
         "Most benchmarks moved together, as they do when the machine's speed changes; "
         "`lzcheck bench ab` can tell",
         "median " + as_change(median(ratios)));
  }

  BenchmarkFile old_file_;
  const BenchmarkFile& new_file_;
  const ComparisonRules& rules_;
  Comparison comparison_;
  TimeTest test_;
  std::string advice_;
};

template <class Predicate>
std::size_t count_where(const Comparison& comparison, const Predicate& holds) {
  return static_cast<std::size_t>(std::ranges::count_if(comparison.benchmarks, holds));
}

template <class Order>
std::size_t count_sizes(const Comparison& comparison, Order in_order) {
  return count_where(comparison, [&](const ComparedBenchmark& benchmark) {
    return std::ranges::any_of(benchmark.sizes, [&](const SizeChange& size) {
      return in_order(size.new_size, size.old_size);
    });
  });
}

}  // namespace

std::size_t Comparison::count(Verdict verdict) const {
  return count_where(*this, [verdict](const ComparedBenchmark& benchmark) {
    return benchmark.time && benchmark.time->verdict == verdict;
  });
}

std::size_t Comparison::larger() const { return count_sizes(*this, std::greater{}); }

std::size_t Comparison::smaller() const { return count_sizes(*this, std::less{}); }

std::size_t Comparison::errors() const {
  return count_where(*this, [](const ComparedBenchmark& one) { return one.error.has_value(); });
}

Comparison::Status Comparison::status() const {
  if (count(Verdict::slower) + larger() + errors() > 0) return Status::fail;
  const bool decided = count(Verdict::same) + count(Verdict::faster) == benchmarks.size();
  if (rules.strict && !(decided && warnings.empty())) return Status::fail;
  return decided ? Status::pass : Status::inconclusive;
}

std::string_view name_of(Comparison::Status status) {
  constexpr std::array<std::string_view, 3> names = {"pass", "inconclusive", "fail"};
  return names.at(static_cast<std::size_t>(status));
}

Comparison compare(const BenchmarkFile& old_file, const BenchmarkFile& new_file,
                   const ComparisonRules& rules) {
  return Comparer(old_file, new_file, rules).compare();
}

}  // namespace lzcheck::tracker
