#include "bench/suite/targets.hpp"

#include <algorithm>
#include <cmath>

namespace lzcheck::bench {

std::vector<std::string> benchmarks_of(const Target& target) {
  std::vector<std::string> names;
  for (const Target& part : target.parts) {
    for (std::string& name : benchmarks_of(part)) names.push_back(std::move(name));
  }
  if (!target.parts.empty()) return names;
  names = {target.benchmark, target.baseline};
  if (!target.other_baseline.empty()) names.push_back(target.other_baseline);
  return names;
}

TimingBudget quick_budget(const std::vector<Target>& targets) {
  const auto is_clear_cut = [targets](const std::string& name, const Results& checked) {
    return std::ranges::all_of(targets, [&](const Target& target) {
      return std::ranges::count(benchmarks_of(target), name) == 0 ||
             ratio_of(target, checked).value_or(Ratio{}).best >= 2 * target.goal;
    });
  };
  return {.repetitions = 9,
          .budget_seconds = 1.5,
          .min_repetitions = 2,
          .slow_seconds = 0.5,
          .is_clear_cut = is_clear_cut};
}

std::optional<Ratio> ratio_of(const Target& target, const Results& results) {
  if (!target.parts.empty()) {
    const double weight = 1 / static_cast<double>(target.parts.size());
    Ratio mean = {1, 1};
    for (const Target& part : target.parts) {
      const std::optional<Ratio> ratio = ratio_of(part, results);
      if (!ratio) return std::nullopt;
      mean.best *= std::pow(ratio->best, weight);
      mean.median *= std::pow(ratio->median, weight);
    }
    return mean;
  }
  const Measurement* const ours = results.find(target.benchmark);
  const Measurement* const baseline = results.find(target.baseline);
  const Measurement* const other =
      target.other_baseline.empty() ? baseline : results.find(target.other_baseline);
  if (ours == nullptr || baseline == nullptr || other == nullptr) return std::nullopt;
  return Ratio{ours->best_speed() / std::max(baseline->best_speed(), other->best_speed()),
               ours->median_speed() / std::max(baseline->median_speed(), other->median_speed())};
}

Verdict judge(const Target& target, const Results& results) {
  const std::optional<Ratio> ratio = ratio_of(target, results);
  if (!ratio) return Verdict::not_measured;
  const auto [best, median] = *ratio;
  if (best >= target.goal && median >= target.goal) return Verdict::met;
  if (best >= target.goal || median >= target.goal) return Verdict::unsure;
  const double floor = target.floor.value_or(0);
  return best < floor && median < floor ? Verdict::below_floor : Verdict::missed;
}

}  // namespace lzcheck::bench
