#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "bench/tracker/figures.hpp"
#include "bench/tracker/reports.hpp"
#include "support/report/html_page.hpp"
#include "support/report/plot.hpp"
#include "support/report/table.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::tracker {
namespace {

/// A plot has no room for more runs than this.
constexpr std::size_t max_plotted_runs = 1000;

struct StepText {
  std::size_t trend;
  const Record* run;
  std::string commit;
  std::string previous;
  std::string_view direction;
  std::string change;
  std::string before;
  std::string after;
};

std::string as_value(const Trend& trend, double value) {
  return trend.is_time() ? as_duration(value) : as_size(value);
}

std::string change_of(const Trend& trend, const Step& step) {
  if (trend.is_time()) return as_change(step.after / step.before);
  return as_growth(step.before, step.after);
}

std::string day_of(const Record& run) { return run.date.substr(0, run.date.find('T')); }

std::string title_of(const Trend& trend) {
  return trend.benchmark + (trend.is_time() ? "" : " (" + trend.counter + ")");
}

/// The newest first.
std::vector<StepText> steps_of(const HistoryReport& report) {
  std::vector<StepText> steps;
  for (std::size_t i = 0; i < report.trends.size(); ++i) {
    const Trend& trend = report.trends[i];
    for (const Step& step : trend.steps) {
      const Record* const run = trend.runs[step.index];
      steps.push_back({i, run, short_commit(*run), short_commit(*trend.runs[step.index - 1]),
                       direction_of(trend, step), change_of(trend, step),
                       as_value(trend, step.before), as_value(trend, step.after)});
    }
  }
  std::ranges::stable_sort(steps, std::greater{}, &StepText::run);
  return steps;
}

std::size_t distinct(const HistoryReport& report, std::string Trend::*field) {
  std::set<std::string_view> names;
  for (const Trend& trend : report.trends) names.insert(trend.*field);
  names.erase("");
  return names.size();
}

std::string summary_of(const HistoryReport& report, std::size_t steps) {
  return fmt::format("{} of {} on {}: {} (threshold {:g}% for times; sizes are exact).",
                     counted(report.history.records.size(), "run"),
                     counted(distinct(report, &Trend::benchmark), "benchmark"),
                     counted(distinct(report, &Trend::machine), "machine"), counted(steps, "step"),
                     100 * report.threshold);
}

std::string damage_of(const History& history) {
  return fmt::format("Left out {}, the first at line {}.",
                     counted(history.damaged_lines.size(), "damaged line"),
                     history.damaged_lines.front());
}

Plot plot_of(const Trend& trend) {
  Plot plot = {.title = title_of(trend)};
  double scale = 1;
  plot.y.label = "size";
  if (trend.is_time()) {
    const double typical = median(trend.values);
    for (const char* const unit : {"s", "ms", "us", "ns"}) {
      plot.y.label = fmt::format("time ({})", unit);
      if (typical * scale >= 1 || scale == 1e9) break;
      scale *= 1000;
    }
  }
  const std::size_t count = trend.values.size();
  const std::size_t first = count - std::min(count, max_plotted_runs);
  const auto x_of = [first](std::size_t i) {
    return static_cast<double>(std::max(i, first) - first);
  };
  PlotSeries runs = {trend.machine};
  for (std::size_t i = first; i < count; ++i) {
    const std::string& commit = plot.x.categories.emplace_back(short_commit(*trend.runs[i]));
    runs.points.push_back({x_of(i), trend.values[i] * scale, commit + " " + trend.runs[i]->date});
  }
  PlotSeries levels = {.name = "level", .style = PlotStyle::dashed_line};
  for (const Step& step : trend.steps) {
    if (step.index <= first) continue;
    const double x = x_of(step.index);
    plot.markers.push_back(
        {x, short_commit(*trend.runs[step.index]) + " " + change_of(trend, step)});
    if (levels.points.empty()) levels.points.push_back({0, step.before * scale});
    levels.points.push_back({x, step.before * scale});
    levels.points.push_back({x, step.after * scale});
  }
  plot.series.push_back(std::move(runs));
  if (trend.is_time() && !levels.points.empty()) {
    levels.points.push_back({x_of(count - 1), levels.points.back().y});
    plot.series.push_back(std::move(levels));
  }
  return plot;
}

std::string steps_table(const HistoryReport& report, const std::vector<StepText>& steps) {
  Table table = make_table(
      {"Commit", "Previous run", "Date", "Benchmark", "Step", "Before", "After", "Change"},
      "<<<<<>>>");
  for (const StepText& step : steps) {
    const bool worse = step.direction == "slower" || step.direction == "larger";
    table.rows.push_back({{.text = step.commit, .is_code = true, .tooltip = step.run->commit},
                          {.text = step.previous, .is_code = true},
                          {day_of(*step.run)},
                          {.text = title_of(report.trends[step.trend]),
                           .links_to = fmt::format("trend-{}", step.trend)},
                          {std::string(step.direction), worse ? Tone::bad : Tone::good},
                          {step.before},
                          {step.after},
                          {step.change}});
  }
  // Only Google Benchmark's results have a date.
  constexpr std::ptrdiff_t date = 2;
  if (std::ranges::all_of(steps, [](const StepText& step) { return step.run->date.empty(); })) {
    table.columns.erase(table.columns.begin() + date);
    for (std::vector<Table::Cell>& row : table.rows) row.erase(row.begin() + date);
  }
  return html_table(table);
}

}  // namespace

std::string as_text(const HistoryReport& report, const Highlight& highlight) {
  const std::vector<StepText> steps = steps_of(report);
  const bool several_machines = distinct(report, &Trend::machine) > 1;
  std::string text = summary_of(report, steps.size()) + "\n";
  for (const StepText& step : steps) {
    const Trend& trend = report.trends[step.trend];
    const std::string place = several_machines && trend.is_time() ? " on " + trend.machine : "";
    text += fmt::format("{} at {}: {}, {} to {} ({}){}\n", highlight(step.direction),
                        printable(step.commit), printable(title_of(trend)), step.before, step.after,
                        step.change, printable(place));
  }
  if (!report.history.damaged_lines.empty()) {
    text += highlight("warning") + ": " + damage_of(report.history) + "\n";
  }
  return text;
}

std::string as_html(const HistoryReport& report) {
  const std::vector<StepText> steps = steps_of(report);
  std::string body = "<p>" + summary_of(report, steps.size()) + "</p>\n";
  if (!report.history.damaged_lines.empty()) {
    body += "<p class='note'>" + damage_of(report.history) + "</p>\n";
  }
  if (!steps.empty()) body += "<h2>Steps</h2>\n" + steps_table(report, steps);
  std::string steady;
  for (std::size_t i = 0; i < report.trends.size(); ++i) {
    const Trend& trend = report.trends[i];
    // A size that never changes needs no picture.
    const std::string figure =
        trend.is_time() || !trend.steps.empty()
            ? svg(plot_of(trend))
            : html_escaped(title_of(trend)) + ": always " + as_size(trend.values.front());
    (trend.steps.empty() ? steady : body) += fmt::format("<p id='trend-{}'>{}</p>\n", i, figure);
  }
  if (!steady.empty()) body += "<h2>Without a step</h2>\n" + steady;
  return html_page(
      "Benchmark history", body,
      "svg { height: auto; }\ntd, tbody th { white-space: nowrap; }\n"
      "td a { display: block; white-space: normal; overflow-wrap: anywhere; min-width: 16em; }\n");
}

}  // namespace lzcheck::tracker
