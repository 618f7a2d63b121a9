#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/suite/measure.hpp"

namespace lzcheck::bench {

/// A least ratio of one benchmark's speed to another's.
struct Target {
  std::string benchmark;
  std::string baseline;
  double goal;
  std::optional<double> floor = {};  ///< A lower ratio, below which the speed is a defect.
};

/// The speeds that the project holds itself to.
std::vector<Target> speed_targets();

enum class Verdict {
  met,
  unsure,  ///< The best repetitions and the medians lie on different sides of the goal.
  missed,
  below_floor,
  not_measured,
};

Verdict judge(const Target& target, const Results& results);

}  // namespace lzcheck::bench
