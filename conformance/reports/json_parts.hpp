#pragma once

#include <nlohmann/json_fwd.hpp>

#include "conformance/reports/report.hpp"

// What the JSON reports of `verify` and `fuzz` have in common.
namespace lzcheck::conformance {

nlohmann::json to_json(const Result& result);

/// The schema, the subject, the verdict, problems and hints, and the time in `summary`.
nlohmann::json json_frame(const Report& report);

std::string json_text(const nlohmann::json& json);

}  // namespace lzcheck::conformance
