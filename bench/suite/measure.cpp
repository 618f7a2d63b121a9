#include "bench/suite/measure.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <memory>
#include <sstream>
#include <utility>

#include "bench/suite/machine.hpp"
#include "bench/tracker/two_samples.hpp"

namespace lzcheck::bench {
namespace {

/// Keeps the time of each repetition, and passes all on as JSON.
class Collector final : public benchmark::JSONReporter {
 public:
  explicit Collector(std::vector<Measurement>& measurements) : measurements_(measurements) {}

  void ReportRuns(const std::vector<Run>& reported) override {
    std::vector<Run> runs = reported;
    for (Run& run : runs) {
      // A name must not change with the budget, or two runs could not be compared. And the CPU time
      // that Google Benchmark takes itself misses a child's.
      run.run_name.min_time = run.run_name.repetitions = run.run_name.time_type = "";
      run.cpu_accumulated_time = run.real_accumulated_time;
      if (run.run_type != Run::RT_Iteration) continue;
      std::ranges::find(measurements_, run.run_name.function_name, &Measurement::name)
          ->seconds.push_back(run.real_accumulated_time / static_cast<double>(run.iterations));
    }
    JSONReporter::ReportRuns(runs);
  }

 private:
  std::vector<Measurement>& measurements_;
};

void initialize_once() {
  [[maybe_unused]] static const bool done = [] {
    static std::array<std::string, 2> words = {"lzcheck-bench",
                                               "--benchmark_enable_random_interleaving=true"};
    std::array<char*, 2> arguments = {words[0].data(), words[1].data()};
    int count = arguments.size();
    benchmark::Initialize(&count, arguments.data());
    for (const auto& [key, value] : run_context()) benchmark::AddCustomContext(key, value);
    fix_allocator_thresholds();
    return true;
  }();
}

Job prepared(const Benchmark& benchmark) try {
  return benchmark.prepare();
} catch (const WrongResult& error) {
  throw WrongResult(benchmark.name + ": " + error.what());
}

bool is_slow(const Job& job, const TimingBudget& budget) {
  return job.facts.seconds >= budget.slow_seconds;
}

int repetitions_for(const Job& job, const TimingBudget& budget, bool clear_cut) {
  if (clear_cut && is_slow(job, budget)) return 1;
  const double affordable = clear_cut ? 0 : budget.budget_seconds / job.facts.seconds;
  return static_cast<int>(
      std::min<double>(budget.repetitions, std::max<double>(budget.min_repetitions, affordable)));
}

/// The first call gives the time of the checked run, and does no work.
Job starting_with_checked_run(Job job) {
  job.run = [run = job.run, known = job.facts.seconds,
             first = std::make_shared<bool>(true)](std::int64_t iterations) {
    return std::exchange(*first, false) ? known * static_cast<double>(iterations) : run(iterations);
  };
  return job;
}

void time_repetition(const Job& job, benchmark::State& state) {
  while (state.KeepRunningBatch(state.max_iterations)) {
    state.SetIterationTime(job.run(state.max_iterations));
  }
  const CheckedRun& facts = job.facts;
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(facts.plain_bytes));
  const auto record = [&](const char* key, std::optional<std::uint64_t> bytes) {
    if (bytes) state.counters[key] = static_cast<double>(*bytes);
  };
  record("plain_bytes", facts.plain_bytes);
  record("compressed_bytes", facts.compressed_bytes);
  record("peak_memory_bytes", facts.peak_memory);
}

}  // namespace

double Measurement::best_speed() const {
  return static_cast<double>(facts.plain_bytes) / seconds.front();
}

double Measurement::median_speed() const {
  return static_cast<double>(facts.plain_bytes) / tracker::median(seconds);
}

const Measurement* Results::find(const std::string& name) const {
  const auto found = std::ranges::find(measurements, name, &Measurement::name);
  return found == measurements.end() ? nullptr : &*found;
}

Results measure(const std::vector<Benchmark>& benchmarks, const TimingBudget& budget,
                const std::function<void(const std::string&)>& progress) {
  initialize_once();
  benchmark::ClearRegisteredBenchmarks();
  std::vector<Job> jobs;
  Results checked;
  for (const Benchmark& benchmark : benchmarks) {
    progress("checking " + benchmark.name);
    const CheckedRun& facts = jobs.emplace_back(prepared(benchmark)).facts;
    checked.measurements.push_back({benchmark.name, benchmark.peers, facts, {facts.seconds}});
  }
  Results results = checked;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const Benchmark& benchmark = benchmarks[i];
    const Job job = is_slow(jobs[i], budget) ? starting_with_checked_run(jobs[i]) : jobs[i];
    const bool clear_cut = budget.is_clear_cut && budget.is_clear_cut(benchmark.name, checked);
    results.measurements[i].seconds.clear();
    const auto repetition = [job, &benchmark, &progress](benchmark::State& state) {
      progress("timing " + benchmark.name);
      time_repetition(job, state);
    };
    benchmark::RegisterBenchmark(benchmark.name.c_str(), repetition)
        ->UseManualTime()
        ->MinTime(budget.min_seconds)
        ->Repetitions(repetitions_for(job, budget, clear_cut))
        ->ReportAggregatesOnly(false);
  }
  std::ostringstream json;
  Collector collector(results.measurements);
  collector.SetOutputStream(&json);
  benchmark::RunSpecifiedBenchmarks(&collector, "all");
  benchmark::ClearRegisteredBenchmarks();
  for (Measurement& measurement : results.measurements) std::ranges::sort(measurement.seconds);
  results.json = json.str();
  return results;
}

}  // namespace lzcheck::bench
