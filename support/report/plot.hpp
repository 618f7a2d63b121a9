#pragma once

#include <string>
#include <vector>

namespace lzcheck::inline support {

struct PlotPoint {
  double x = 0;
  double y = 0;
  std::string label = {};  ///< Beside a point of a scatter; elsewhere shown under the pointer.
};

enum class PlotStyle { line, dashed_line, scatter, bars };

struct PlotSeries {
  std::string name = {};
  std::vector<PlotPoint> points = {};
  PlotStyle style = PlotStyle::line;
};

struct PlotAxis {
  std::string label = {};
  bool logarithmic = false;
  bool from_zero = false;  ///< A linear axis includes 0. One that carries bars always does.

  /// For the x axis: names that stand at 0, 1, 2... in place of numbers.
  std::vector<std::string> categories = {};
};

/// A vertical line that calls attention to one x.
struct PlotMarker {
  double x = 0;
  std::string label = {};
};

struct Plot {
  std::string title = {};
  PlotAxis x = {};
  PlotAxis y = {};
  std::vector<PlotSeries> series = {};
  std::vector<PlotMarker> markers = {};
};

/// An `<svg>` element, for a page or a file of its own. All strings are text. A point that its
/// axes cannot show (not finite, or not positive on a logarithmic axis) is left out.
std::string svg(const Plot& plot);

}  // namespace lzcheck::inline support
