#pragma once

#include <string>
#include <vector>

#include "research/papers/study.hpp"
#include "support/report/table.hpp"

// How the text report and the page both put a study into words.
namespace lzcheck::research {

/// "exact", "within 0.1%", "at most 5 over".
std::string describe(const Tolerance& tolerance);

std::string outcome_of(const Claim& claim);
std::string outcome_of(const Erratum& erratum);
std::string summary_of(const StudyVerdict& verdict);

Table table_for(const StudyTable& table);

/// A line for each set of tolerances, with the columns that have it.
std::vector<std::string> tolerance_lines(const StudyTable& table);

}  // namespace lzcheck::research
