#include "research/papers/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "support/report/figures.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

/// Names grouped by a text, in order of first appearance.
using Groups = std::vector<std::pair<std::string, std::vector<std::string>>>;

void add_to_group(Groups& groups, const std::string& text, const std::string& name) {
  auto group = std::ranges::find(groups, text, &Groups::value_type::first);
  if (group == groups.end()) group = groups.insert(group, {text, {}});
  group->second.push_back(name);
}

/// Adds a group with the printed figure, the measured one and their difference, or with the one
/// figure that the column has.
void add_column(Table& shown, const StudyTable& table, std::size_t index) {
  const TableColumn& column = table.columns[index];
  bool printed = false;
  bool measured = false;
  for (const TableRow& row : table.rows) {
    printed |= row.cells.at(index).printed.has_value();
    measured |= row.cells.at(index).measured.has_value();
  }
  std::vector<std::string> headings = {printed ? "quoted" : "measured"};
  if (printed && measured) headings = {"printed", "measured", "diff."};
  shown.groups.push_back({column.name, headings.size()});
  for (const std::string& heading : headings)
    shown.columns.push_back({{heading, Tone::faint}, true});
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    const TableCell& cell = table.rows[row].cells[index];
    const auto add = [&](const std::optional<double>& value, auto format) {
      shown.rows[row].push_back({value ? format(*value, column.decimals) : "",
                                 is_outside(column, cell) ? Tone::bad : Tone::plain});
    };
    add(printed ? cell.printed : cell.measured, format_figure);
    if (!printed || !measured) continue;
    add(cell.measured, format_figure);
    add(cell.printed && cell.measured ? *cell.measured - *cell.printed : std::optional<double>(),
        format_difference);
  }
}

/// The column's tolerance, if any row uses it, then those of the rows that have their own.
std::string column_tolerances(const StudyTable& table, std::size_t index) {
  const TableColumn& column = table.columns[index];
  bool applies = false;
  Groups exceptions;
  for (const TableRow& row : table.rows) {
    const TableCell& cell = row.cells.at(index);
    if (!cell.printed || !cell.measured) continue;
    if (tolerance_of(column, cell) == column.tolerance) {
      applies = true;
    } else {
      add_to_group(exceptions, describe(*cell.tolerance), row.name);
    }
  }
  std::vector<std::string> parts;
  if (applies) parts.push_back(column.tolerance ? describe(*column.tolerance) : "not judged");
  for (const auto& [tolerance, rows] : exceptions) {
    parts.push_back(fmt::format("{} for {}", tolerance, fmt::join(rows, ", ")));
  }
  return fmt::to_string(fmt::join(parts, "; "));
}

}  // namespace

std::string describe(const Tolerance& tolerance) {
  const auto amount = [&](double margin) {
    return fmt::format("{:g}{}", margin, tolerance.relative ? "%" : "");
  };
  if (tolerance.below == tolerance.above) {
    return tolerance.above == 0 ? "exact" : "within " + amount(tolerance.above);
  }
  if (std::isinf(tolerance.below)) return "at most " + amount(tolerance.above) + " over";
  return fmt::format("from {} under to {} over", amount(tolerance.below), amount(tolerance.above));
}

std::string outcome_of(const Claim& claim) {
  const std::string outcome = claim.holds ? "holds" : "does not hold";
  return claim.holds == claim.expected ? outcome : outcome + ", against expectation";
}

std::string outcome_of(const Erratum& erratum) {
  return erratum.demonstrated ? "demonstrated" : "not demonstrated";
}

std::string summary_of(const StudyVerdict& verdict) {
  return fmt::format("{}: {} passed, {} failed", counted(verdict.checks, "check"),
                     with_commas(verdict.checks - verdict.failures.size()),
                     with_commas(verdict.failures.size()));
}

Table table_for(const StudyTable& table) {
  Table shown = make_table({table.row_heading}, "<");
  for (const TableRow& row : table.rows) shown.add_row({row.name});
  for (std::size_t i = 0; i < table.columns.size(); ++i) add_column(shown, table, i);
  return shown;
}

std::vector<std::string> tolerance_lines(const StudyTable& table) {
  Groups groups;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const std::string text = column_tolerances(table, i);
    if (!text.empty()) add_to_group(groups, text, table.columns[i].name);
  }
  std::vector<std::string> lines;
  for (const auto& [text, columns] : groups) {
    lines.push_back(fmt::format("Tolerance of {}: {}.", fmt::join(columns, ", "), text));
  }
  return lines;
}

}  // namespace lzcheck::research
