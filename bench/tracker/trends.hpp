#pragma once

#include <string>
#include <vector>

#include "bench/tracker/history_file.hpp"
#include "bench/tracker/steps.hpp"

namespace lzcheck::tracker {

/// One quantity of one benchmark, run by run.
struct Trend {
  std::string benchmark;
  std::string counter;  ///< The name of a size; empty for the time.
  std::string machine;  ///< Times from different machines are apart. Empty for a size.
  std::vector<const Record*> runs = {};
  std::vector<double> values = {};
  std::vector<Step> steps = {};

  bool is_time() const { return counter.empty(); }
};

/// In order of name. `history` has to outlive them.
std::vector<Trend> trends_of(const History& history, double threshold);

/// "slower", "faster", "larger" or "smaller".
std::string_view direction_of(const Trend& trend, const Step& step);

/// A hash cut to ten digits; any other name as it is.
std::string short_commit(const Record& run);

}  // namespace lzcheck::tracker
