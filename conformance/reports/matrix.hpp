#pragma once

#include <string>
#include <vector>

#include "conformance/reports/report.hpp"

// Subjects by families. Reports that share a codec and a name but no case, such as the shards of
// one run, make one column.
namespace lzcheck::conformance {

/// One self-contained page, on which each cell with a miss leads to its cases and their listings.
std::string html_matrix(std::vector<Report> reports);

std::string markdown_matrix(std::vector<Report> reports);

}  // namespace lzcheck::conformance
