#include "bench/suite/targets.hpp"

#include <algorithm>

namespace lzcheck::bench {

TimingBudget quick_budget(const std::vector<Target>& targets) {
  const auto is_clear_cut = [targets](const std::string& name, const Results& checked) {
    return std::ranges::all_of(targets, [&](const Target& target) {
      return (name != target.benchmark && name != target.baseline) ||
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
  const Measurement* const ours = results.find(target.benchmark);
  const Measurement* const baseline = results.find(target.baseline);
  if (ours == nullptr || baseline == nullptr) return std::nullopt;
  return Ratio{ours->best_speed() / baseline->best_speed(),
               ours->median_speed() / baseline->median_speed()};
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
