#pragma once

#include <optional>
#include <string_view>

namespace lzcheck::tracker {

/// The family-wise error rate: the probability that any verdict of a report is wrong.
inline constexpr double error_rate = 0.05;

struct Interval {
  double low;
  double high;
};

/// A new cost divided by an old one: above 1 is slower.
struct Ratio {
  double estimate = 1;
  std::optional<Interval> interval = {};  ///< Missing where the runs are too few for one.
};

enum class Verdict { slower, faster, same, inconclusive };

std::string_view name_of(Verdict verdict);

/// Slower above 1 + `threshold`, faster below the inverse of that, and the same in between.
Verdict zone_of(double ratio, double threshold);

/// The zone in which the whole interval lies, or else inconclusive.
Verdict verdict_of(const Ratio& ratio, double threshold);

}  // namespace lzcheck::tracker
