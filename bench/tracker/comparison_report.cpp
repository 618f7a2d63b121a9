#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "bench/tracker/figures.hpp"
#include "bench/tracker/reports.hpp"
#include "support/report/table.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::tracker {
namespace {

/// GitHub takes comments of up to 65,536 characters, and a report has two tables.
constexpr std::size_t max_table_bytes = 20'000;
constexpr std::size_t max_markdown_subjects = 10;
constexpr std::size_t max_markdown_name = 160;

/// The most serious first.
constexpr std::array<std::string_view, 7> verdict_order = {
    "error", "slower", "larger", "faster", "smaller", "inconclusive", "same"};

struct Row {
  std::string_view verdict;
  std::string name;
  std::string before = {};
  std::string after = {};
  std::string change = {};
  std::string remark = {};

  bool is_change() const { return verdict != "inconclusive" && verdict != "same"; }
};

Row time_row(const std::string& name, const TimeChange& time) {
  return {name_of(time.verdict),
          name,
          as_duration(time.old_seconds),
          as_duration(time.new_seconds),
          as_change(time.ratio.estimate),
          time.ratio.interval ? as_change(*time.ratio.interval) : "too few repetitions"};
}

Row size_row(const std::string& name, const SizeChange& size) {
  return {size.new_size > size.old_size ? "larger" : "smaller",
          name + " (" + printable(size.counter) + ")",
          as_size(size.old_size),
          as_size(size.new_size),
          as_growth(size.old_size, size.new_size),
          "exact"};
}

std::vector<Row> rows_of(const Comparison& comparison) {
  std::vector<Row> rows;
  for (const ComparedBenchmark& benchmark : comparison.benchmarks) {
    const std::string name = printable(benchmark.name);
    if (benchmark.error) {
      rows.push_back({.verdict = "error", .name = name, .remark = printable(*benchmark.error)});
    }
    if (benchmark.time) rows.push_back(time_row(name, *benchmark.time));
    for (const SizeChange& size : benchmark.sizes) {
      if (size.new_size != size.old_size) rows.push_back(size_row(name, size));
    }
  }
  std::ranges::stable_sort(
      rows, {}, [](const Row& row) { return std::ranges::find(verdict_order, row.verdict); });
  return rows;
}

std::string tally_of(const Comparison& comparison) {
  std::vector<std::string> parts;
  const auto add = [&parts](std::size_t count, std::string_view word) {
    if (count > 0) parts.push_back(fmt::format("{} {}", count, word));
  };
  add(comparison.errors(), "in error");
  for (const Verdict verdict :
       {Verdict::slower, Verdict::faster, Verdict::same, Verdict::inconclusive}) {
    add(comparison.count(verdict), name_of(verdict));
  }
  add(comparison.larger(), "larger");
  add(comparison.smaller(), "smaller");
  add(comparison.added.size(), "new");
  if (!comparison.warnings.empty()) parts.push_back(counted(comparison.warnings.size(), "warning"));
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string method_of(const Comparison& comparison) {
  const std::string drift =
      ", and allow for a drift of the machine by " + as_change(comparison.drift.common);
  return fmt::format("Threshold {:g}%. The intervals have 95% joint confidence, over {}{}.",
                     100 * comparison.rules.threshold, counted(comparison.tests, "comparison"),
                     std::abs(comparison.drift.common - 1) < 0.001 ? "" : drift);
}

/// If the cut splits a character, its bytes are later shown as escapes.
std::string shortened(const std::string& text) {
  return text.size() > max_markdown_name ? text.substr(0, max_markdown_name) + "..." : text;
}

Table table_for(const std::vector<Row>& rows) {
  Table table = make_table({"Verdict", "Benchmark", "Old", "New", "Change", "Interval"}, "<<>>><");
  for (const Row& row : rows) {
    table.rows.push_back({{.text = std::string(row.verdict), .is_bold = row.is_change()},
                          {.text = row.name, .is_code = true},
                          {row.before},
                          {row.after},
                          {row.change},
                          {.text = row.remark, .is_code = row.verdict == "error"}});
  }
  return table;
}

std::string markdown_for(std::vector<Row> rows) {
  for (Row& row : rows) {
    row.name = shortened(row.name);
    row.remark = shortened(row.remark);
  }
  return markdown_table(table_for(rows), {.max_bytes = max_table_bytes});
}

std::string markdown_list(const std::vector<std::string>& names) {
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(names.size(), max_markdown_subjects); ++i) {
    shown.push_back(markdown_code(shortened(printable(names[i])), false));
  }
  if (shown.size() < names.size()) {
    shown.push_back(fmt::format("and {} more", names.size() - shown.size()));
  }
  return fmt::to_string(fmt::join(shown, ", "));
}

}  // namespace

std::string as_text(const Comparison& comparison, const Highlight& highlight) {
  const std::vector<Row> rows = rows_of(comparison);
  std::string text =
      rows.empty() ? "" : text_table(table_for(rows), {.gap = 2, .highlight = highlight});
  const auto list = [&text](const std::string& heading, const std::vector<std::string>& names) {
    text += "\n" + heading + ":\n";
    for (const std::string& name : names) text += "  " + printable(name) + "\n";
  };
  if (!comparison.added.empty()) list("New, with nothing to compare", comparison.added);
  for (const Warning& warning : comparison.warnings) {
    list(highlight("warning") + ": " + warning.message, warning.subjects);
  }
  constexpr std::array<std::string_view, 3> headlines = {"PASS", "INCONCLUSIVE", "FAIL"};
  const std::string_view headline = headlines.at(static_cast<std::size_t>(comparison.status()));
  return text + fmt::format("\n{}\n{}: {}\n", method_of(comparison), highlight(headline),
                            tally_of(comparison));
}

std::string as_markdown(const Comparison& comparison) {
  std::string text =
      fmt::format("### Benchmarks {}: {}\n\n", name_of(comparison.status()), tally_of(comparison));
  for (const Warning& warning : comparison.warnings) {
    text +=
        fmt::format("> **Warning.** {}: {}\n\n", warning.message, markdown_list(warning.subjects));
  }
  std::vector<Row> changes;
  std::vector<Row> others;
  for (Row& row : rows_of(comparison))
    (row.is_change() ? changes : others).push_back(std::move(row));
  if (!changes.empty()) text += markdown_for(changes) + "\n";
  if (!others.empty()) {
    text +=
        fmt::format("<details><summary>{} with no proven change</summary>\n\n{}\n</details>\n\n",
                    counted(others.size(), "time"), markdown_for(others));
  }
  if (!comparison.added.empty()) text += "New: " + markdown_list(comparison.added) + "\n\n";
  return text + method_of(comparison) + "\n";
}

}  // namespace lzcheck::tracker
