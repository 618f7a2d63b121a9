#include "bench/tracker/trends.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

namespace lzcheck::tracker {
namespace {

using Machine = std::map<std::string, std::string>;

class MachineNames {
 public:
  const std::string& of(const Machine& machine) {
    const auto [entry, is_new] = names_.try_emplace(machine);
    if (is_new) entry->second = describe(machine, names_.size());
    return entry->second;
  }

 private:
  /// The number tells apart machines that differ only in their caches.
  static std::string describe(const Machine& machine, std::size_t number) {
    std::vector<std::string> parts = {"machine " + std::to_string(number)};
    for (const std::string& key : hardware_keys()) {
      if (key == "caches" || !machine.contains(key)) continue;
      parts.push_back(machine.at(key) + (key == "num_cpus" ? " CPUs" : ""));
    }
    return fmt::to_string(fmt::join(parts, ", "));
  }

  std::map<Machine, std::string> names_;
};

}  // namespace

std::vector<Trend> trends_of(const History& history, double threshold) {
  MachineNames machines;
  std::map<std::tuple<std::string, std::string, std::string>, Trend> by_name;
  for (const Record& run : history.records) {
    const auto add = [&](const Trend& blank, double value) {
      Trend& trend =
          by_name.try_emplace({blank.benchmark, blank.counter, blank.machine}, blank).first->second;
      trend.runs.push_back(&run);
      trend.values.push_back(value);
    };
    const std::string& machine = machines.of(run.machine);
    for (const RecordedBenchmark& benchmark : run.benchmarks) {
      // The two meanings of a threaded benchmark's time make two series.
      const std::string timing = benchmark.per_thread ? ", time per thread" : "";
      if (benchmark.seconds) add({benchmark.name, "", machine + timing}, *benchmark.seconds);
      for (const auto& [counter, size] : benchmark.sizes) add({benchmark.name, counter, ""}, size);
    }
  }
  std::vector<Trend> trends;
  for (auto& [name, trend] : by_name) trends.push_back(std::move(trend));
  const auto timed = static_cast<std::size_t>(std::ranges::count_if(trends, &Trend::is_time));
  for (Trend& trend : trends) {
    trend.steps = trend.is_time() ? steps_in_times(trend.values, threshold, timed)
                                  : steps_in_sizes(trend.values);
  }
  return trends;
}

std::string_view direction_of(const Trend& trend, const Step& step) {
  if (trend.is_time()) return step.after > step.before ? "slower" : "faster";
  return step.after > step.before ? "larger" : "smaller";
}

std::string short_commit(const Record& run) {
  const std::string& name = run.commit;
  const std::size_t digits = std::min(name.find_first_not_of("0123456789abcdef"), name.size());
  return digits < 20 ? name : name.substr(0, 10) + name.substr(digits);
}

}  // namespace lzcheck::tracker
