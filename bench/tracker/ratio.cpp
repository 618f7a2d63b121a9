#include "bench/tracker/ratio.hpp"

#include <algorithm>
#include <array>

namespace lzcheck::tracker {

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 4> names = {"slower", "faster", "same", "inconclusive"};
  return names.at(static_cast<std::size_t>(verdict));
}

Verdict zone_of(double ratio, double threshold) {
  if (ratio > 1 + threshold) return Verdict::slower;
  return ratio < 1 / (1 + threshold) ? Verdict::faster : Verdict::same;
}

Verdict verdict_of(const Ratio& ratio, double threshold) {
  if (!ratio.interval) return Verdict::inconclusive;
  const Verdict zone = zone_of(ratio.interval->low, threshold);
  return zone == zone_of(ratio.interval->high, threshold) ? zone : Verdict::inconclusive;
}

double median(std::vector<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  if (values.size() % 2 == 1) return *middle;
  return (*std::max_element(values.begin(), middle) + *middle) / 2;
}

}  // namespace lzcheck::tracker
