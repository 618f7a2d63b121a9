#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/report/plot.hpp"

// What `lzcheck papers` finds on recomputing a paper. All strings are plain text.
namespace lzcheck::research {

/// How far a measured figure may lie below and above the printed one.
struct Tolerance {
  double below = 0;
  double above = 0;
  bool relative = false;  ///< The two are percentages of the printed figure.

  static Tolerance exact() { return {}; }
  static Tolerance within(double margin) { return {margin, margin}; }
  static Tolerance within_percent(double margin) { return {margin, margin, true}; }
  static Tolerance at_most_over(double margin);

  bool admits(double printed, double measured) const;
  bool operator==(const Tolerance&) const = default;
};

/// With `printed` alone a figure is quoted; with `measured` alone it is ours; with neither, blank.
struct TableCell {
  std::optional<double> printed = {};
  std::optional<double> measured = {};
  std::optional<Tolerance> tolerance = {};  ///< In place of the column's.
};

struct TableColumn {
  std::string name = {};
  int decimals = 0;
  std::optional<Tolerance> tolerance = {};  ///< Without one, a difference is shown but not judged.
};

struct TableRow {
  std::string name = {};
  std::vector<TableCell> cells = {};  ///< One a column.
};

struct StudyTable {
  std::string title = {};  ///< "Figure 3: compressed sizes in bytes".
  std::string note = {};   ///< How the figures are counted.
  std::string row_heading = "file";
  std::vector<TableColumn> columns = {};
  std::vector<TableRow> rows = {};
};

/// Something that a paper says in words, put to the test.
struct Claim {
  std::string statement = {};
  bool holds = false;
  std::string evidence = {};  ///< The measured figures.
  bool expected = true;       ///< False for a claim known not to hold. Any other outcome fails.
};

/// A mistake in a paper.
struct Erratum {
  std::string place = {};     ///< "Figure 2, line 21".
  std::string mistake = {};   ///< What is wrong, and what is right.
  std::string evidence = {};  ///< What this run found.
  bool demonstrated = false;  ///< Computed by this run. False is a failure.
};

struct Study {
  std::string title = {};
  std::string source = {};  ///< The paper's authors, title and year.
  std::vector<StudyTable> tables = {};
  std::vector<Claim> claims = {};
  std::vector<Erratum> errata = {};
  std::vector<Plot> plots = {};
  std::string name = {};  ///< Filled in from the name of the study's file.
};

/// The tolerance by which a cell is judged: none unless it has both figures.
std::optional<Tolerance> tolerance_of(const TableColumn& column, const TableCell& cell);

bool is_outside(const TableColumn& column, const TableCell& cell);

struct StudyVerdict {
  std::size_t checks = 0;                  ///< Judged figures, claims and errata.
  std::vector<std::string> failures = {};  ///< A line for each check that fails.
};

StudyVerdict judge(const std::vector<Study>& studies);

}  // namespace lzcheck::research
