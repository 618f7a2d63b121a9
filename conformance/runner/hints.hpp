#pragma once

#include <vector>

#include "conformance/reports/report.hpp"
#include "conformance/subjects/subject_spec.hpp"

namespace lzcheck::conformance {

/// The case of each result in a report.
using Cases = std::vector<const Case*>;

/// Adds what the results suggest about the subject's command and options.
void add_hints(const SubjectSpec& subject, const Cases& cases, Report& report);

}  // namespace lzcheck::conformance
