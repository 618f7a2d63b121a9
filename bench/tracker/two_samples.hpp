#pragma once

#include <cstddef>
#include <vector>

#include "bench/tracker/ratio.hpp"

// The ratio of two sets of repetitions. Each interval misses with a probability of at most `alpha`.
namespace lzcheck::tracker {

/// Hodges and Lehmann's estimate, with the interval that the Mann-Whitney test gives. It holds for
/// noise of any shape, and no outlier moves it far. Neither set is empty, and all are above 0.
Ratio ratio_by_ranks(std::vector<double> old_times, std::vector<double> new_times, double alpha);

/// The fewest repetitions a side with which ratio_by_ranks() has an interval.
std::size_t repetitions_for_ranks(double alpha);

/// `values` is not empty.
double median(std::vector<double> values);

struct Moments {
  std::size_t count;
  double mean;
  double deviation;
};

/// At least two times.
Moments moments_of(const std::vector<double>& times);

/// Welch's interval, on a logarithmic scale. It assumes noise that is about normal.
Interval interval_by_moments(const Moments& old_times, const Moments& new_times, double alpha);

}  // namespace lzcheck::tracker
