#pragma once

#include <cstddef>
#include <vector>

namespace lzcheck::tracker {

/// A lasting change in a series.
struct Step {
  std::size_t index;  ///< Of the first value at the new level.
  double before;
  double after;
};

/// Where noisy times, all above 0, move to another level by more than `threshold`. A spike is not a
/// step. The more series a caller searches, the more evidence a step needs.
std::vector<Step> steps_in_times(const std::vector<double>& times, double threshold,
                                 std::size_t series_searched);

/// Every change, for values that have no noise.
std::vector<Step> steps_in_sizes(const std::vector<double>& sizes);

}  // namespace lzcheck::tracker
