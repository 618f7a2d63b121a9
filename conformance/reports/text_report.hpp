#pragma once

#include <functional>
#include <string>

#include "conformance/reports/report.hpp"

namespace lzcheck::conformance {

struct TextStyle {
  bool verbose = false;  ///< Every miss in full, not one example of each cause.

  /// Marks a word that stands for a status, as with a colour.
  std::function<std::string(Status, std::string_view)> paint = [](Status, std::string_view text) {
    return std::string(text);
  };
};

std::string text_report(const Report& report, const TextStyle& style);

/// The last line of a report. `counts` is as from tally().
std::string verdict_line(const Report& report, std::string_view counts, const TextStyle& style);

/// One miss in full: its id, and its facts below it.
std::string describe_miss(const Result& result);

/// Its listing, as one more fact.
std::string describe_listing(const Result& result);

/// The miss and, for a failure on a short stream, its listing.
std::string describe_with_listing(const Result& result);

}  // namespace lzcheck::conformance
