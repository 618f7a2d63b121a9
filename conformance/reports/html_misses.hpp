#pragma once

#include <string>
#include <vector>

#include "conformance/reports/report.hpp"

// The parts of a page that show misses.
namespace lzcheck::conformance {

/// A line for each cause, which unfolds to its smallest case. A failure that is the only cause
/// starts unfolded if `has_room`.
std::string html_causes(const std::vector<Cause>& causes, bool has_room);

/// Each cause as a heading, with its cases below it.
std::string html_cases(const std::vector<Cause>& causes);

}  // namespace lzcheck::conformance
