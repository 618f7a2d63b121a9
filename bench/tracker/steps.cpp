#include "bench/tracker/steps.hpp"

#include <algorithm>
#include <cmath>

#include "bench/tracker/two_samples.hpp"

namespace lzcheck::tracker {
namespace {

/// No value costs more than this share of a step's penalty. A new level at either end of the
/// series thus takes three values, and a temporary one takes five.
constexpr double max_share = 0.45;

/// The standard deviation of the noise, from the differences of neighbours: steps and spikes touch
/// few of those. A short series often understates its noise, so it gets a margin.
double noise_of(const std::vector<double>& values) {
  std::vector<double> differences;
  for (std::size_t i = 1; i < values.size(); ++i) {
    differences.push_back(std::abs(values[i] - values[i - 1]));
  }
  constexpr double median_difference_of_normals = 0.954;
  const double margin = 1 + 2.5 / std::sqrt(static_cast<double>(differences.size()));
  return margin * median(differences) / median_difference_of_normals;
}

/// The best fit so far among those that end at one level.
struct Fit {
  double level;
  double cost = 0;
  std::size_t start = 0;  ///< Of its last segment.
};

std::vector<Fit> levels_to_try(std::vector<double> values, double spacing) {
  std::ranges::sort(values);
  std::vector<Fit> fits;
  for (const double value : values) {
    if (fits.empty() || value >= fits.back().level + spacing) fits.push_back({value});
  }
  return fits;
}

/// The bounds, from 0 to the size, of the constant segments that fit best: by dynamic programming,
/// the least sum of capped squared errors and a `penalty` for each step.
std::vector<std::size_t> best_segments(const std::vector<double>& values, double noise,
                                       double penalty) {
  std::vector<Fit> fits = levels_to_try(values, noise / 4);
  std::vector<std::size_t> best_start;
  double best_cost = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (Fit& fit : fits) {
      if (best_cost + penalty < fit.cost) fit = {fit.level, best_cost + penalty, i};
      const double error = (values[i] - fit.level) / noise;
      // The slight slope past the cap settles a value between two levels on the nearer one.
      fit.cost += std::min(error * error, penalty * max_share - 0.1 / (1 + std::abs(error)));
    }
    const Fit& best = *std::ranges::min_element(fits, {}, &Fit::cost);
    best_cost = best.cost;
    best_start.push_back(best.start);
  }
  std::vector<std::size_t> bounds = {values.size()};
  while (bounds.back() > 0) bounds.push_back(best_start[bounds.back() - 1]);
  std::ranges::reverse(bounds);
  return bounds;
}

}  // namespace

std::vector<Step> steps_in_times(const std::vector<double>& times, double threshold,
                                 std::size_t series_searched) {
  if (times.size() < 2) return {};
  std::vector<double> logarithms;
  for (const double time : times) logarithms.push_back(std::log(time));
  const double noise = std::max({noise_of(logarithms), std::log1p(threshold) / 5, 1e-3});
  // Normal noise gains this much at any of the places searched with a probability under the rate.
  const double places = static_cast<double>(times.size()) * static_cast<double>(series_searched);
  const double penalty = 2 * std::log(places / error_rate);

  const std::vector<std::size_t> bounds = best_segments(logarithms, noise, penalty);
  const auto level = [&](std::size_t segment) {
    return median({times.data() + bounds[segment], times.data() + bounds[segment + 1]});
  };
  std::vector<Step> steps;
  for (std::size_t segment = 1; segment + 1 < bounds.size(); ++segment) {
    const Step step = {bounds[segment], level(segment - 1), level(segment)};
    if (zone_of(step.after / step.before, threshold) != Verdict::same) steps.push_back(step);
  }
  return steps;
}

std::vector<Step> steps_in_sizes(const std::vector<double>& sizes) {
  std::vector<Step> steps;
  for (std::size_t i = 1; i < sizes.size(); ++i) {
    if (sizes[i] != sizes[i - 1]) steps.push_back({i, sizes[i - 1], sizes[i]});
  }
  return steps;
}

}  // namespace lzcheck::tracker
