#include "bench/tracker/figures.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "support/text/escape.hpp"

namespace lzcheck::tracker {

std::string as_change(double ratio) {
  const double percent = 100 * (ratio - 1);
  return fmt::format("{:+.{}f}%", percent, std::abs(percent) < 1 ? 2 : 1);
}

std::string as_change(const Interval& interval) {
  return as_change(interval.low) + " to " + as_change(interval.high);
}

std::string as_duration(double seconds) {
  constexpr std::array<std::string_view, 4> units = {"s", "ms", "us", "ns"};
  std::size_t unit = 0;
  for (; seconds < 1 && unit + 1 < units.size(); ++unit) seconds *= 1000;
  return fmt::format("{:.{}f} {}", seconds, seconds < 10 ? 2 : seconds < 100 ? 1 : 0, units[unit]);
}

std::string as_size(double size) {
  const bool whole = size >= 0 && size < 1e18 && size == std::floor(size);
  return whole ? with_commas(static_cast<std::uint64_t>(size)) : fmt::format("{}", size);
}

std::string as_growth(double before, double after) {
  return (after > before ? "+" : "-") + as_size(std::abs(after - before));
}

}  // namespace lzcheck::tracker
