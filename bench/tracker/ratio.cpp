#include "bench/tracker/ratio.hpp"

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

}  // namespace lzcheck::tracker
