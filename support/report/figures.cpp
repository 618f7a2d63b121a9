#include "support/report/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lzcheck::inline support {

std::string format_figure(double value, int decimals) {
  std::string digits = fmt::format("{:.{}f}", std::abs(value), decimals);
  if (!std::isfinite(value)) return digits;
  for (std::size_t end = std::min(digits.find('.'), digits.size()); end > 3; end -= 3) {
    digits.insert(end - 3, ",");
  }
  const bool zero = digits.find_first_not_of("0.") == std::string::npos;
  return value < 0 && !zero ? "-" + digits : digits;
}

std::string format_difference(double value, int decimals) {
  const std::string figure = format_figure(value, decimals);
  return value > 0 && figure != format_figure(0, decimals) ? "+" + figure : figure;
}

}  // namespace lzcheck::inline support
