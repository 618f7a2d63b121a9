#include "research/papers/study.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "research/papers/wording.hpp"
#include "support/report/figures.hpp"

namespace lzcheck::research {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

void judge_table(const Study& study, const StudyTable& table, StudyVerdict& verdict) {
  for (const TableRow& row : table.rows) {
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      const TableColumn& column = table.columns[i];
      const TableCell& cell = row.cells.at(i);
      const std::optional<Tolerance> tolerance = tolerance_of(column, cell);
      if (!tolerance) continue;
      ++verdict.checks;
      if (!is_outside(column, cell)) continue;
      verdict.failures.push_back(fmt::format(
          "{}: {}: {}, {}: printed {}, measured {}; tolerance: {}", study.name, table.title,
          row.name, column.name, format_figure(*cell.printed, column.decimals),
          format_figure(*cell.measured, column.decimals), describe(*tolerance)));
    }
  }
}

}  // namespace

Tolerance Tolerance::at_most_over(double margin) { return {unbounded, margin}; }

bool Tolerance::admits(double printed, double measured) const {
  const double difference = measured - printed;
  const double margin = difference < 0 ? below : above;
  // Decimal figures are not exact in binary, and one that lies on the edge is inside.
  const double slack = 1e-12 * std::abs(printed);
  return std::isfinite(measured) &&
         std::abs(difference) <= margin * (relative ? std::abs(printed) / 100 : 1) + slack;
}

std::optional<Tolerance> tolerance_of(const TableColumn& column, const TableCell& cell) {
  if (!cell.printed || !cell.measured) return std::nullopt;
  return cell.tolerance ? cell.tolerance : column.tolerance;
}

bool is_outside(const TableColumn& column, const TableCell& cell) {
  const std::optional<Tolerance> tolerance = tolerance_of(column, cell);
  return tolerance && !tolerance->admits(*cell.printed, *cell.measured);
}

StudyVerdict judge(const std::vector<Study>& studies) {
  StudyVerdict verdict;
  for (const Study& study : studies) {
    for (const StudyTable& table : study.tables) judge_table(study, table, verdict);
    verdict.checks += study.claims.size() + study.errata.size();
    for (const Claim& claim : study.claims) {
      if (claim.holds == claim.expected) continue;
      verdict.failures.push_back(
          fmt::format("{}: {}: {}", study.name, outcome_of(claim), claim.statement));
    }
    for (const Erratum& erratum : study.errata) {
      if (erratum.demonstrated) continue;
      verdict.failures.push_back(
          fmt::format("{}: the erratum on {} is not demonstrated", study.name, erratum.place));
    }
  }
  return verdict;
}

}  // namespace lzcheck::research
