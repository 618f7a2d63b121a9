#pragma once

#include <string>

#include "conformance/reports/report.hpp"

namespace lzcheck::conformance {

std::string json_report(const Report& report);

/// Reads what json_report() wrote. Throws UsageError, naming `path`.
Report read_json_report(const std::string& path);

}  // namespace lzcheck::conformance
