#pragma once

#include <cmath>
#include <numbers>
#include <vector>

#include "support/samples/samples.hpp"

namespace lzcheck::tracker {

/// The tests read no clock: seeded models of machines stand in for real ones.
class Noise {
 public:
  explicit Noise(std::uint64_t seed) : random_(seed) {}

  double uniform() { return (static_cast<double>(random_.next() >> 11) + 0.5) / 0x1p53; }

  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  /// A factor with some jitter, and now and then a spike of up to threefold.
  double factor(double jitter, double spike_chance) {
    const double spike = uniform() < spike_chance ? 1 + 2 * uniform() : 1;
    return spike * std::exp(jitter * normal());
  }

  std::vector<double> times(std::size_t count, double level, double jitter, double spike_chance) {
    std::vector<double> times(count);
    for (double& time : times) time = level * factor(jitter, spike_chance);
    return times;
  }

 private:
  Random random_;
};

}  // namespace lzcheck::tracker
