#include "bench/tracker/two_samples.hpp"

#include <algorithm>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/statistics/univariate_statistics.hpp>
#include <cmath>
#include <numeric>

#include "bench/tracker/boost_start_up.hpp"

namespace lzcheck::tracker {
namespace {

/// Boost.Math works in long double by default, and may evaluate functions before main(). Under
/// valgrind, whose long double is a double, those overflow and end the program.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// Above this the normal approximation is used. Its tails are heavier than the exact ones, so it
/// errs on the safe side.
constexpr std::size_t max_exact_pairs = 2500;

/// Bisection: the least value from `low` to `high` for which the monotone predicate is true.
template <class Predicate>
double least_where(double low, double high, const Predicate& holds) {
  if (holds(low)) return low;
  while (true) {
    const double middle = std::midpoint(low, high);
    if (middle == low || middle == high) return high;
    (holds(middle) ? high : low) = middle;
  }
}

/// The probability of each value of Mann and Whitney's U, when all orders are equally likely: the
/// coefficients of a Gaussian binomial, which is the product of (1 - q^(n+i)) / (1 - q^i).
std::vector<double> distribution_of_u(std::size_t m, std::size_t n) {
  std::vector<double> probabilities(m * n / 2 + 1);
  probabilities[0] = 1;
  for (std::size_t i = 1; i <= m; ++i) {
    for (std::size_t u = probabilities.size(); u-- > n + i;)
      probabilities[u] -= probabilities[u - n - i];
    for (std::size_t u = i; u < probabilities.size(); ++u) probabilities[u] += probabilities[u - i];
    for (double& probability : probabilities)
      probability *= static_cast<double>(i) / static_cast<double>(n + i);
  }
  return probabilities;
}

/// The greatest k for which U < k has a probability of at most `tail`.
std::size_t critical_rank(std::size_t m, std::size_t n, double tail) {
  if (m * n > max_exact_pairs) {
    const double z =
        quantile(complement(boost::math::normal_distribution<double, InDoubles>(), tail));
    const auto pairs = static_cast<double>(m * n);
    const double deviation = std::sqrt(pairs * static_cast<double>(m + n + 1) / 12);
    return static_cast<std::size_t>(std::max(0.0, pairs / 2 - z * deviation));
  }
  std::size_t rank = 0;
  for (const double probability : distribution_of_u(std::min(m, n), std::max(m, n))) {
    tail -= probability;
    if (tail < 0) break;
    ++rank;
  }
  return rank;
}

/// The ratio of this rank, from 1, among those of each new time to each old one. Both sets are
/// sorted, so one pass counts the ratios up to a value, and they need not be stored.
double ratio_of_rank(const std::vector<double>& olds, const std::vector<double>& news,
                     std::size_t rank) {
  return least_where(news.front() / olds.back(), news.back() / olds.front(), [&](double ratio) {
    std::size_t count = 0;
    std::size_t within = 0;
    for (const double old_time : olds) {
      while (within < news.size() && news[within] / old_time <= ratio) ++within;
      count += within;
    }
    return count >= rank;
  });
}

/// The two-sided critical value.
double students_t(double degrees, double alpha) {
  // Fewer degrees of freedom only widen an interval.
  const boost::math::students_t_distribution<double, InDoubles> distribution(
      std::floor(std::clamp(degrees + 1e-9, 1.0, 200.0)));
  return quantile(complement(distribution, alpha / 2));
}

double variance_of_log_mean(const Moments& times) {
  return std::pow(times.deviation / times.mean, 2) / static_cast<double>(times.count);
}

}  // namespace

Ratio ratio_by_ranks(std::vector<double> old_times, std::vector<double> new_times, double alpha) {
  std::ranges::sort(old_times);
  std::ranges::sort(new_times);
  const auto at = [&](std::size_t rank) { return ratio_of_rank(old_times, new_times, rank); };
  const std::size_t pairs = old_times.size() * new_times.size();
  Ratio ratio = {std::sqrt(at((pairs + 1) / 2) * at(pairs / 2 + 1))};
  const std::size_t rank = critical_rank(old_times.size(), new_times.size(), alpha / 2);
  if (rank > 0) ratio.interval = {at(rank), at(pairs + 1 - rank)};
  return ratio;
}

std::size_t repetitions_for_ranks(double alpha) {
  std::size_t count = 2;
  while (critical_rank(count, count, alpha / 2) == 0) ++count;
  return count;
}

double median(std::vector<double> values) { return boost::math::statistics::median(values); }

Moments moments_of(const std::vector<double>& times) {
  const auto [mean, variance] = boost::math::statistics::mean_and_sample_variance(times);
  return {times.size(), mean, std::sqrt(variance)};
}

Interval interval_by_moments(const Moments& old_times, const Moments& new_times, double alpha) {
  const double ratio = new_times.mean / old_times.mean;
  const double old_part = variance_of_log_mean(old_times);
  const double new_part = variance_of_log_mean(new_times);
  const double variance = old_part + new_part;
  if (variance == 0) return {ratio, ratio};
  const double degrees =
      1 / (std::pow(old_part / variance, 2) / static_cast<double>(old_times.count - 1) +
           std::pow(new_part / variance, 2) / static_cast<double>(new_times.count - 1));
  const double margin = std::exp(std::min(students_t(degrees, alpha) * std::sqrt(variance), 20.0));
  return {ratio / margin, ratio * margin};
}

}  // namespace lzcheck::tracker
