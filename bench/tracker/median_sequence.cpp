#include "bench/tracker/median_sequence.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lzcheck::tracker {

/// Whether a value cannot be the median, with so few of the ratios on one side of it.
///
/// At the true median the sides are tosses of a fair coin. Their likelihood under a coin of unknown
/// bias, averaged over a Beta(1/2, 1/2) prior, divided by that under the fair coin, is a martingale
/// that starts at 1. By Ville's inequality it ever reaches 1/alpha with a probability of at most
/// alpha.
bool MedianSequence::rejects(std::size_t on_one_side, std::size_t count) const {
  const auto few = static_cast<double>(on_one_side);
  const auto all = static_cast<double>(count);
  const double log_biased = std::lgamma(few + 0.5) + std::lgamma(all - few + 0.5) -
                            std::lgamma(all + 1) - std::log(std::numbers::pi);
  const double log_fair = -all * std::numbers::ln2;
  return log_biased - log_fair >= -std::log(alpha_);
}

void MedianSequence::add(double ratio) {
  sorted_.insert(std::ranges::upper_bound(sorted_, ratio), ratio);
  if (rejects(rank_, sorted_.size())) ++rank_;
}

Ratio MedianSequence::ratio() const {
  const std::size_t count = sorted_.size();
  Ratio ratio = {std::sqrt(sorted_[count / 2] * sorted_[(count - 1) / 2])};
  if (rank_ > 0) ratio.interval = {sorted_[rank_ - 1], sorted_[count - rank_]};
  return ratio;
}

std::size_t MedianSequence::min_count() const {
  std::size_t count = 1;
  while (!rejects(0, count)) ++count;
  return count;
}

}  // namespace lzcheck::tracker
