#include <fmt/core.h>

#include <array>
#include <cmath>

#include "bench/tracker/figures.hpp"
#include "bench/tracker/reports.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::tracker {
namespace {

/// Below this, the start of the shell hides a noticeable part of a change.
constexpr double brief_seconds = 0.01;

std::string_view title_of(Metric metric) {
  constexpr std::array<std::string_view, 3> titles = {"elapsed time", "CPU time", "instructions"};
  return titles.at(static_cast<std::size_t>(metric));
}

std::string interval_of(const Ratio& ratio, bool repeatable) {
  if (!ratio.interval) return "no interval";
  return fmt::format("{} {}", repeatable ? "range" : "95% interval", as_change(*ratio.interval));
}

std::string line_of(const AbMeasurement& reading, bool repeatable) {
  const auto typical = [&](const std::vector<double>& costs) {
    const double cost = median(costs);
    return reading.metric == Metric::instructions ? as_size(std::round(cost)) : as_duration(cost);
  };
  return fmt::format("  {:<12}  base {}, candidate {}: {} ({})\n", title_of(reading.metric),
                     typical(reading.base), typical(reading.candidate),
                     as_change(reading.ratio.estimate), interval_of(reading.ratio, repeatable));
}

std::string advice_on(const AbReport& report) {
  const AbResult& result = report.result;
  if (result.verdict != Verdict::inconclusive) return "";
  if (result.repeatable) return "  The change lies on the threshold.\n";
  if (result.pairs >= result.min_pairs) {
    return "  The interval spans the threshold. More --seconds or --instructions may decide.\n";
  }
  const double seconds_a_pair = result.seconds / static_cast<double>(result.pairs);
  return fmt::format("  An interval needs {} pairs: give --seconds {:.0f} or more.\n",
                     result.min_pairs,
                     std::ceil(seconds_a_pair * static_cast<double>(result.min_pairs + 1)));
}

}  // namespace

std::string as_text(const AbReport& report, const Highlight& highlight) {
  const AbResult& result = report.result;
  const AbMeasurement& deciding = result.readings.front();
  std::string text = fmt::format("{}: {} in {} ({})\n", highlight(name_of(result.verdict)),
                                 as_change(deciding.ratio.estimate), title_of(deciding.metric),
                                 interval_of(deciding.ratio, result.repeatable));
  for (const AbMeasurement& reading : result.readings) text += line_of(reading, result.repeatable);
  text += fmt::format("  {} in {:.1f} s, threshold {:g}%\n", counted(result.pairs, "pair"),
                      result.seconds, 100 * report.rules.threshold);
  if (deciding.metric != Metric::instructions && median(deciding.base) < brief_seconds) {
    text += "  Starting the shell takes much of so short a time: give the commands more work.\n";
  }
  return text + advice_on(report);
}

}  // namespace lzcheck::tracker
