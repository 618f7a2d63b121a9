#include "bench/tracker/time_change.hpp"

#include <algorithm>

namespace lzcheck::tracker {
namespace {

/// With fewer, a few lucky repetitions pass for a quiet machine too often.
constexpr std::size_t min_repetitions_for_moments = 5;

Moments moments_of(const Times& times) {
  return times.repetitions.empty() ? *times.reported_moments
                                   : tracker::moments_of(times.repetitions);
}

}  // namespace

std::optional<TimeChange> compare_times(const Times& olds, const Times& news,
                                        const TimeTest& test) {
  if (!olds.typical() || !news.typical()) return std::nullopt;
  TimeChange change = {*olds.typical(), *news.typical(), olds.count(), news.count()};
  Ratio& ratio = change.ratio;
  const bool has_repetitions = !olds.repetitions.empty() && !news.repetitions.empty();
  ratio = has_repetitions ? ratio_by_ranks(olds.repetitions, news.repetitions, test.alpha)
                          : Ratio{change.new_seconds / change.old_seconds};
  change.by_ranks = ratio.interval.has_value();
  if (!change.by_ranks && std::min(olds.count(), news.count()) >= min_repetitions_for_moments) {
    // Welch's interval replaces the rank test, so it is widened to cover every observed ratio.
    Interval seen = {ratio.estimate, ratio.estimate};
    if (has_repetitions) {
      seen = {std::ranges::min(news.repetitions) / std::ranges::max(olds.repetitions),
              std::ranges::max(news.repetitions) / std::ranges::min(olds.repetitions)};
    }
    const Interval welch = interval_by_moments(moments_of(olds), moments_of(news), test.alpha);
    ratio.interval = {std::min(welch.low, seen.low), std::max(welch.high, seen.high)};
  }
  if (ratio.interval) {
    ratio.interval->low /= std::max(test.drift.common, 1.0) * test.drift.spells;
    ratio.interval->high /= std::min(test.drift.common, 1.0) / test.drift.spells;
  }
  change.verdict = verdict_of(ratio, test.threshold);
  return change;
}

}  // namespace lzcheck::tracker
