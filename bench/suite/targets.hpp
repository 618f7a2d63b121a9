#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/suite/measure.hpp"

namespace lzcheck::bench {

/// The minimum ratio of one benchmark's speed to another's.
struct Target {
  std::string benchmark;
  std::string baseline;
  double goal;
  std::optional<double> floor = {};  ///< A lower ratio, below which the speed is a defect.

  /// Targets that differ only in a level or a kind of data share this, and a row of the table.
  std::string family = {};

  /// If it is set, the ratio is to the faster of this benchmark and `baseline`.
  std::string other_baseline = {};

  /// If there are any, the ratio is the geometric mean of theirs, and the names above only label
  /// the row.
  std::vector<Target> parts = {};
};

/// The benchmarks that a target's ratio is made of.
std::vector<std::string> benchmarks_of(const Target& target);

/// The speeds that the project holds itself to: see formats/speed_targets.cpp.
std::vector<Target> speed_targets();

/// A budget that judges all the targets in minutes, by spending its time on those near their goal.
TimingBudget quick_budget(const std::vector<Target>& targets);

struct Ratio {
  double best = 0;
  double median = 0;
};

/// None if one of its benchmarks was not measured.
std::optional<Ratio> ratio_of(const Target& target, const Results& results);

enum class Verdict {
  met,
  unsure,  ///< The best repetitions and the medians lie on different sides of the goal.
  missed,
  below_floor,
  not_measured,
};

Verdict judge(const Target& target, const Results& results);

}  // namespace lzcheck::bench
