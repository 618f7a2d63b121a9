#include "support/report/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "support/report/plot_scale.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::inline support {
namespace {

constexpr double width = 880;
constexpr double left = 84;
constexpr double right = width - 36;
constexpr double top = 40;
constexpr double bottom = 340;
constexpr double letter_width = 7.2;
constexpr double line_height = 18;
constexpr std::size_t most_dots_on_a_line = 64;

/// Colours that can be told apart on a light page and on a dark one.
std::string_view color_of(std::size_t series) {
  constexpr std::array<std::string_view, 10> colors = {"#2f7ed8", "#e8833a", "#1fa774", "#d6456b",
                                                       "#8d6bd4", "#b39b14", "#22a9c0", "#a0694b",
                                                       "#d877c4", "#7f8994"};
  return colors[series % colors.size()];
}

double width_of(std::string_view text) { return letter_width * static_cast<double>(text.size()); }

std::string text(double x, double y, std::string_view anchor, std::string_view words,
                 int angle = 0) {
  return fmt::format(
      "<text transform='translate({:.1f} {:.1f}) rotate({})' text-anchor='{}'>{}</text>\n", x, y,
      angle, anchor, html_escaped(words));
}

std::string rule(double x1, double y1, double x2, double y2, double opacity) {
  return fmt::format(
      "<path d='M{:.1f} {:.1f}L{:.1f} {:.1f}' stroke='currentColor' opacity='{}'/>\n", x1, y1, x2,
      y2, opacity);
}

/// A label beside x, on the side where there is room for it.
std::string side_label(double x, double y, std::string_view words) {
  const bool fits = x + 7 + width_of(words) < width;
  return text(fits ? x + 7 : x - 7, y, fits ? "start" : "end", words);
}

bool is_bars(const PlotSeries& series) { return series.style == PlotStyle::bars; }

/// Drops what the axes cannot show, and gives bars their base.
Plot drawable(Plot plot) {
  for (PlotSeries& series : plot.series) {
    std::erase_if(series.points, [&](const PlotPoint& point) {
      return !can_show(plot.x, point.x) || !can_show(plot.y, point.y);
    });
    if (is_bars(series)) plot.y.from_zero = true;
  }
  std::erase_if(plot.markers, [&](const PlotMarker& mark) { return !can_show(plot.x, mark.x); });
  return plot;
}

std::vector<double> values_of(const Plot& plot, double PlotPoint::*coordinate) {
  std::vector<double> values;
  for (const PlotSeries& series : plot.series) {
    for (const PlotPoint& point : series.points) values.push_back(point.*coordinate);
  }
  return values;
}

struct Box {
  double x, y, across, down = 12;

  bool overlaps(const Box& other) const {
    return x < other.x + other.across && other.x < x + across && y < other.y + other.down &&
           other.y < y + down;
  }
};

class Drawing {
 public:
  explicit Drawing(const Plot& plot)
      : plot_(plot),
        x_(plot.x, values_of(plot, &PlotPoint::x)),
        y_(plot.y, values_of(plot, &PlotPoint::y)) {}

  std::string draw() {
    body_ +=
        "<g font-weight='bold' font-size='14'>" + text(left, 22, "start", plot_.title) + "</g>";
    draw_y_axis();
    const double legend_top = draw_x_axis();
    for (std::size_t index = 0; index < plot_.series.size(); ++index) draw_series(index);
    for (const PlotSeries& series : plot_.series) draw_labels(series);
    draw_markers();
    const double height = draw_legend(legend_top);
    return fmt::format(
        "<svg xmlns='http://www.w3.org/2000/svg' role='img' viewBox='0 0 {0} {1:.0f}' width='{0}' "
        "style='max-width:100%' font-family='system-ui,sans-serif' font-size='12' "
        "fill='currentColor'>\n<title>{2}</title>\n{3}</svg>\n",
        width, height, html_escaped(plot_.title), body_);
  }

 private:
  double x_of(double value) const { return left + (right - left) * x_.fraction(value); }
  double y_of(double value) const { return bottom - (bottom - top) * y_.fraction(value); }

  void draw_y_axis() {
    for (const PlotScale::Tick& tick : y_.ticks()) {
      const double y = y_of(tick.value);
      body_ += rule(left, y, right, y, tick.value == 0 ? 0.6 : 0.15);
      body_ += text(left - 6, y + 4, "end", tick.label);
    }
    body_ += text(14, (top + bottom) / 2, "middle", plot_.y.label, -90);
  }

  /// Returns the y below all that it draws.
  double draw_x_axis() {
    double widest = 0;
    for (const PlotScale::Tick& tick : x_.ticks()) widest = std::max(widest, width_of(tick.label));
    const bool slanted = (widest + 10) * static_cast<double>(x_.ticks().size()) > right - left;
    body_ += rule(left, bottom, right, bottom, 0.6);
    for (const PlotScale::Tick& tick : x_.ticks()) {
      const double x = x_of(tick.value);
      body_ += rule(x, plot_.x.categories.empty() ? top : bottom, x, bottom + 4, 0.15);
      body_ += slanted ? text(x + 3, bottom + 14, "end", tick.label, -40)
                       : text(x, bottom + line_height, "middle", tick.label);
    }
    const double below = bottom + line_height + (slanted ? widest * 0.65 : 0);
    if (plot_.x.label.empty()) return below;
    body_ += text((left + right) / 2, below + line_height, "middle", plot_.x.label);
    return below + line_height;
  }

  void draw_series(std::size_t index) {
    const PlotSeries& series = plot_.series[index];
    if (is_bars(series)) return draw_bars(index);
    const bool scatter = series.style == PlotStyle::scatter;
    if (!scatter) draw_line(series, color_of(index));
    if (!scatter && series.points.size() > most_dots_on_a_line) return;
    for (const PlotPoint& point : series.points) {
      const double x = x_of(point.x);
      const double y = y_of(point.y);
      body_ += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{}' fill='{}'>{}</circle>\n", x, y,
                           scatter ? 4 : 2.5, color_of(index), tooltip(series, point));
      if (scatter) taken_.push_back({x - 4, y - 4, 8, 8});
    }
  }

  /// Each label takes the first free place around its dot. If none is free, only the tooltip has
  /// it.
  void draw_labels(const PlotSeries& series) {
    for (const PlotPoint& point : series.points) {
      if (series.style != PlotStyle::scatter || point.label.empty()) continue;
      const double x = x_of(point.x);
      const double y = y_of(point.y);
      const double length = width_of(point.label);
      for (const Box& box :
           {Box{x + 6, y - 6, length}, Box{x - 6 - length, y - 6, length},
            Box{x - length / 2, y - 18, length}, Box{x - length / 2, y + 6, length}}) {
        const auto is_hit = [&box](const Box& other) { return box.overlaps(other); };
        if (box.x < 0 || box.x + length > width || std::ranges::any_of(taken_, is_hit)) continue;
        body_ += text(box.x + length / 2, box.y + 10, "middle", point.label);
        taken_.push_back(box);
        break;
      }
    }
  }

  void draw_line(const PlotSeries& series, std::string_view color) {
    std::string points;
    for (const PlotPoint& point : series.points) {
      points += fmt::format("{:.1f},{:.1f} ", x_of(point.x), y_of(point.y));
    }
    body_ += fmt::format("<polyline points='{}' fill='none' stroke='{}' stroke-width='1.8'{}/>\n",
                         points, color,
                         series.style == PlotStyle::dashed_line ? " stroke-dasharray='6 4'" : "");
  }

  /// The bars of all series at one x stand side by side.
  void draw_bars(std::size_t index) {
    const auto first = plot_.series.begin();
    const auto before = std::count_if(first, first + static_cast<std::ptrdiff_t>(index), is_bars);
    const double group = 0.8 * least_spacing();
    const double bar = group / static_cast<double>(std::ranges::count_if(plot_.series, is_bars));
    const double base = plot_.y.logarithmic ? bottom : y_of(0);
    for (const PlotPoint& point : plot_.series[index].points) {
      const double x = x_of(point.x) - group / 2 + bar * static_cast<double>(before);
      const double y = y_of(point.y);
      body_ += fmt::format(
          "<rect x='{:.1f}' y='{:.1f}' width='{:.2f}' height='{:.1f}' fill='{}'>{}</rect>\n", x,
          std::min(y, base), bar, std::abs(y - base), color_of(index),
          tooltip(plot_.series[index], point));
    }
  }

  double least_spacing() const {
    std::vector<double> values = values_of(plot_, &PlotPoint::x);
    std::ranges::sort(values);
    double least = plot_.x.categories.empty() ? 30 : x_of(1) - x_of(0);
    for (std::size_t i = 1; i < values.size(); ++i) {
      if (values[i] > values[i - 1]) least = std::min(least, x_of(values[i]) - x_of(values[i - 1]));
    }
    return least;
  }

  static std::string tooltip(const PlotSeries& series, const PlotPoint& point) {
    return fmt::format("<title>{}{}{}: {:.7g}</title>", html_escaped(series.name),
                       point.label.empty() ? "" : ", ", html_escaped(point.label), point.y);
  }

  void draw_markers() {
    int drawn = 0;
    for (const PlotMarker& marker : plot_.markers) {
      const double x = x_of(marker.x);
      if (x < left || x > right) continue;
      body_ += "<g stroke-dasharray='3 3'>" + rule(x, top, x, bottom, 0.8) + "</g>";
      body_ += side_label(x, top + 13 + 14 * (drawn++ % 4), marker.label);
    }
  }

  /// Returns the height of the whole drawing.
  double draw_legend(double y) {
    double x = width;
    for (std::size_t index = 0; index < plot_.series.size(); ++index) {
      const std::string& name = plot_.series[index].name;
      if (name.empty()) continue;
      if (x + 16 + width_of(name) > width) {
        x = left;
        y += line_height + 2;
      }
      body_ +=
          fmt::format("<path d='M{:.1f} {:.1f}h10v-10h-10z' fill='{}'/>", x, y, color_of(index));
      body_ += text(x + 15, y, "start", name);
      x += 34 + width_of(name);
    }
    return y + 12;
  }

  const Plot& plot_;
  PlotScale x_;
  PlotScale y_;
  std::string body_;
  std::vector<Box> taken_;  ///< By the dots and labels of scatter plots.
};

}  // namespace

std::string svg(const Plot& plot) { return Drawing(drawable(plot)).draw(); }

}  // namespace lzcheck::inline support
