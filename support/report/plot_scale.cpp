#include "support/report/plot_scale.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/text/escape.hpp"

namespace lzcheck::inline support {
namespace {

/// Beyond this, and below its inverse, the ends of an axis could leave the range of a double.
constexpr double greatest_magnitude = 1e100;
constexpr std::size_t most_category_ticks = 32;

std::string tick_label(double value) {
  const double magnitude = std::abs(value);
  if (magnitude >= 1e12 || magnitude != std::floor(magnitude)) return fmt::format("{:.9g}", value);
  return (value < 0 ? "-" : "") + with_commas(static_cast<std::uint64_t>(magnitude));
}

/// Number `index` of ... 0.5, 1, 2, 5, 10 ..., in which 1 is number 0.
double round_number(int index) {
  const int place = (index % 3 + 3) % 3;
  const int exponent = (index - place) / 3;
  return (place == 2 ? 5 : place + 1) * std::pow(10.0, exponent);
}

/// The index of the first round number that is at least `value`.
int round_index_above(double value) {
  int index = 3 * static_cast<int>(std::floor(std::log10(value)));
  while (round_number(index) < value) ++index;
  return index;
}

}  // namespace

bool can_show(const PlotAxis& axis, double value) {
  return std::abs(value) < greatest_magnitude &&
         (!axis.logarithmic || value > 1 / greatest_magnitude);
}

PlotScale::PlotScale(const PlotAxis& axis, const std::vector<double>& values) {
  const double least = values.empty() ? 1 : std::ranges::min(values);
  const double greatest = values.empty() ? 1 : std::ranges::max(values);
  if (!axis.categories.empty()) {
    lay_categories(axis.categories);
  } else if (axis.logarithmic) {
    lay_logarithmic(least, greatest);
  } else if (axis.from_zero) {
    lay_linear(std::min(least, 0.0), std::max(greatest, 0.0));
  } else {
    lay_linear(least, greatest);
  }
}

double PlotScale::fraction(double value) const {
  if (logarithmic_) return std::log(value / low_) / std::log(high_ / low_);
  return (value - low_) / (high_ - low_);
}

void PlotScale::lay_categories(const std::vector<std::string>& names) {
  low_ = -0.5;
  high_ = static_cast<double>(names.size()) - 0.5;
  const std::size_t stride = (names.size() - 1) / most_category_ticks + 1;
  for (std::size_t i = 0; i < names.size(); i += stride) {
    ticks_.push_back({static_cast<double>(i), names[i]});
  }
}

void PlotScale::lay_linear(double least, double greatest) {
  if (greatest - least <= std::abs(least) * 1e-7 + 1 / greatest_magnitude) {
    const double margin = std::abs(least) < 1 / greatest_magnitude ? 1 : std::abs(least) / 10;
    least -= margin;
    greatest += margin;
  }
  const double step = round_number(round_index_above((greatest - least) / 8));
  const auto first = static_cast<std::int64_t>(std::floor(least / step));
  const auto last = static_cast<std::int64_t>(std::ceil(greatest / step));
  for (std::int64_t i = first; i <= last; ++i) {
    const double value = static_cast<double>(i) * step;
    ticks_.push_back({value, tick_label(value)});
  }
  low_ = ticks_.front().value;
  high_ = ticks_.back().value;
}

void PlotScale::lay_logarithmic(double least, double greatest) {
  logarithmic_ = true;
  int first = round_index_above(least);
  const int last = round_index_above(greatest);
  if (round_number(first) > least || first == last) --first;
  low_ = round_number(first);
  high_ = round_number(last);
  // A long axis has ticks at powers of ten only.
  const int stride = last - first <= 10 ? 1 : 3 * ((last - first) / 30 + 1);
  for (int index = first; index <= last; ++index) {
    if (index % stride != 0) continue;
    ticks_.push_back({round_number(index), tick_label(round_number(index))});
  }
}

}  // namespace lzcheck::inline support
