#include <fmt/core.h>

#include <cmath>

#include "research/analysis/analysis_reports.hpp"
#include "research/analysis/sections.hpp"
#include "support/report/html_page.hpp"
#include "support/report/plot.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

constexpr std::string_view style = R"(
h2 { overflow-wrap: anywhere; border-bottom: 2px solid var(--line); }
.panels { display: flex; flex-wrap: wrap; gap: 1rem 2.5rem; align-items: flex-start; }
.panels > div { max-width: 100%; }
figure { margin: 0; flex: 1 1 37rem; max-width: min(100%, 46rem); }
figure svg { height: auto; }
tbody th { white-space: pre-wrap; }
)";

Plot bars_of(const Distribution& distribution, std::string title, std::string x_label,
             std::string y_label) {
  Plot plot = {.title = std::move(title), .x = {std::move(x_label)}, .y = {std::move(y_label)}};
  PlotSeries bars = {.style = PlotStyle::bars};
  for (const Bin& bin : distribution.bins) {
    bars.points.push_back({static_cast<double>(bars.points.size()), bin.value.value_or(0)});
    plot.x.categories.push_back(std::to_string(bin.first) + (bin.last > bin.first ? "+" : ""));
  }
  plot.series = {bars};
  return plot;
}

/// The bins double in width, so each is shown as the probability of one distance in it.
Plot distance_plot(const Distribution& distances) {
  double matches = 0;
  for (const Bin& bin : distances.bins) matches += bin.value.value_or(0);
  PlotSeries line;
  for (const Bin& bin : distances.bins) {
    const auto width = static_cast<double>(bin.last - bin.first + 1);
    line.points.push_back({std::sqrt(static_cast<double>(bin.first * bin.last)),
                           reference::ratio(bin.value.value_or(0), matches * width),
                           range_of(bin)});
  }
  return {.title = "Figure 1: probability of a distance",
          .x = {.label = "distance", .logarithmic = true},
          .y = {.label = "probability", .logarithmic = true},
          .series = {line}};
}

Plot flag_plot(const Distribution& shares) {
  PlotSeries literals = {.name = "literal"};
  PlotSeries matches = {.name = "match", .style = PlotStyle::dashed_line};
  for (const Bin& bin : shares.bins) {
    if (!bin.value) continue;
    const double middle = static_cast<double>(bin.first + bin.last) / 2;
    literals.points.push_back({middle, *bin.value, range_of(bin)});
    matches.points.push_back({middle, 1 - *bin.value, range_of(bin)});
  }
  return {.title = "Figure 3: probability of each flag through the file",
          .x = {.label = "offset in the file", .from_zero = true},
          .y = {.label = "probability", .from_zero = true},
          .series = {literals, matches}};
}

Plot codec_plot(const Analysis& analysis) {
  Plot plot = {.title = "Bits per byte", .y = {"bits per byte"}};
  PlotSeries bars = {.name = "codec", .style = PlotStyle::bars};
  for (const CodecSize& size : analysis.sizes) {
    bars.points.push_back({static_cast<double>(bars.points.size()),
                           reference::ratio(8 * size.bytes, analysis.bytes)});
    plot.x.categories.push_back(size.codec);
  }
  const double edge = static_cast<double>(bars.points.size()) - 0.5;
  const auto level = [&](const reference::Prediction& limit) -> std::vector<PlotPoint> {
    return {{-0.5, limit.bits_per_byte}, {edge, limit.bits_per_byte}};
  };
  const reference::ObservedParameters row = observe(analysis.parse.counts);
  plot.series = {bars,
                 {"printed limit", level(predict_as_printed(row)), PlotStyle::dashed_line},
                 {"corrected limit", level(predict_corrected(row)), PlotStyle::line}};
  return plot;
}

std::vector<Plot> plots_of(const Section& section, const Analysis& analysis) {
  if (analysis.bytes == 0) return {};
  const std::vector<Distribution>& all = section.distributions;
  if (section.key == "codecs") return {codec_plot(analysis)};
  if (section.key == "lzss") {
    return {distance_plot(all.at(0)),
            bars_of(all.at(1), "Figure 2: matches by length", "length", "matches"),
            flag_plot(all.at(2))};
  }
  if (all.empty()) return {};
  return {bars_of(all.front(), "Displacement lengths", "significant bits", "phrases")};
}

std::string section_html(const Section& section, const std::vector<Plot>& plots) {
  std::string html = fmt::format("<h3>{}</h3>\n", html_escaped(section.title));
  if (!section.note.empty()) {
    html += fmt::format("<p class='faint'>{}</p>\n", html_escaped(section.note));
  }
  html += "<div class='panels'>\n" + html_table(table_for(section));
  for (const Plot& plot : plots) html += "<figure>" + svg(plot) + "</figure>\n";
  return html + "</div>\n";
}

}  // namespace

std::string analyses_as_html(const std::vector<Analysis>& analyses) {
  std::string body = analyses.size() > 1 ? section_html(summary_of(analyses), {}) : "";
  for (const Analysis& analysis : analyses) {
    body += fmt::format("<h2>{}: {}</h2>\n", html_escaped(analysis.name),
                        counted(analysis.bytes, "byte"));
    for (const Section& section : sections_of(analysis)) {
      body += section_html(section, plots_of(section, analysis));
    }
  }
  return html_page("LZ77 analysis", body, style);
}

}  // namespace lzcheck::research
