#pragma once

#include <string>

#include "conformance/reports/report.hpp"

namespace lzcheck::conformance {

/// A test suite for each family. Known and noted misses count as skipped, and each of the run's
/// problems as a failed test.
std::string junit_report(const Report& report);

}  // namespace lzcheck::conformance
