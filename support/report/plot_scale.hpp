#pragma once

#include <string>
#include <vector>

#include "support/report/plot.hpp"

namespace lzcheck::inline support {

/// Lays an axis over its values: a range with round ends, and the ticks on it.
class PlotScale {
 public:
  struct Tick {
    double value;
    std::string label;
  };

  /// Each of `values` is one that the axis can show.
  PlotScale(const PlotAxis& axis, const std::vector<double>& values);

  /// 0 at the low end of the axis, and 1 at the high end.
  double fraction(double value) const;

  const std::vector<Tick>& ticks() const { return ticks_; }

 private:
  void lay_categories(const std::vector<std::string>& names);
  void lay_linear(double least, double greatest);
  void lay_logarithmic(double least, double greatest);

  bool logarithmic_ = false;
  double low_ = 0;
  double high_ = 1;
  std::vector<Tick> ticks_;
};

bool can_show(const PlotAxis& axis, double value);

}  // namespace lzcheck::inline support
