#include "bench/tracker/drift.hpp"

#include <algorithm>
#include <cmath>

namespace lzcheck::tracker {
namespace {

/// With fewer, one benchmark that really changed would pass for a common shift.
constexpr std::size_t min_benchmarks_for_drift = 3;

/// The central part of a sorted set of repetitions.
struct TrimmedRange {
  std::size_t tail;   ///< One in so many is left out at each end.
  double deviations;  ///< Its width in standard deviations, for normal noise.
};
constexpr TrimmedRange middle_half = {4, 1.35};
constexpr TrimmedRange middle_four_fifths = {10, 2.56};

/// The greatest time in that range, divided by the least.
double spread_of(const Times& times, const TrimmedRange& middle) {
  if (times.repetitions.empty()) {
    const Moments moments = times.reported_moments.value_or(Moments{1, 1, 0});
    return 1 + middle.deviations * moments.deviation / moments.mean;
  }
  std::vector<double> sorted = times.repetitions;
  std::ranges::sort(sorted);
  const std::size_t left_out = sorted.size() / middle.tail;
  return sorted[sorted.size() - 1 - left_out] / sorted[left_out];
}

double typical_spread(const std::vector<TimesPair>& pairs, const TrimmedRange& middle) {
  std::vector<double> spreads;
  for (const auto& [olds, news] : pairs) {
    spreads.push_back(std::max(spread_of(*olds, middle), spread_of(*news, middle)));
  }
  return median(spreads);
}

/// How much closer in rank neighbouring repetitions are than chance would put them, in standard
/// deviations: Bartels's rank version of von Neumann's ratio. There are at least three.
double serial_correlation(const std::vector<double>& times) {
  std::vector<double> sorted = times;
  std::ranges::sort(sorted);
  const auto count = static_cast<double>(times.size());
  double squares = 0;
  double steps = 0;
  double previous = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), times[i]);
    const auto ends = (first - sorted.begin()) + (last - sorted.begin());
    const double from_middle = (static_cast<double>(ends) - count) / 2;
    squares += from_middle * from_middle;
    if (i > 0) steps += (from_middle - previous) * (from_middle - previous);
    previous = from_middle;
  }
  return squares == 0 ? 0 : (2 - steps / squares) / std::sqrt(20 / (5 * count + 7));
}

/// Whether slow repetitions come in bursts ("spells"). With only aggregates we must assume so.
bool noise_is_bursty(const std::vector<TimesPair>& pairs) {
  double sum = 0;
  double series = 0;
  for (const auto& [olds, news] : pairs) {
    for (const Times* const times : {olds, news}) {
      if (times->repetitions.empty()) return true;
      if (times->repetitions.size() < 3) continue;
      sum += serial_correlation(times->repetitions);
      ++series;
    }
  }
  // Missing bursts is the worse error, so the test is one-sided at the 10% level.
  return sum > 1.28 * std::sqrt(series);
}

}  // namespace

Drift drift_of(std::vector<TimesPair> pairs, bool interleaved) {
  std::erase_if(pairs, [](const TimesPair& pair) {
    return !pair.first->typical() || !pair.second->typical();
  });
  Drift drift;
  if (pairs.size() >= min_benchmarks_for_drift) {
    std::vector<double> shifts;
    for (const auto& [olds, news] : pairs) shifts.push_back(*news->typical() / *olds->typical());
    const double spread = typical_spread(pairs, middle_half);
    drift.common = std::clamp(median(shifts), 1 / spread, spread);
  }
  if ((!interleaved || pairs.size() < min_benchmarks_for_drift) && noise_is_bursty(pairs)) {
    drift.spells = typical_spread(pairs, middle_four_fifths);
  }
  return drift;
}

}  // namespace lzcheck::tracker
