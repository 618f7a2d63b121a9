#pragma once

#include <functional>
#include <string>

#include "bench/tracker/ab.hpp"
#include "bench/tracker/comparison.hpp"
#include "bench/tracker/trends.hpp"

namespace lzcheck::tracker {

/// Marks up a word of a text report, such as "slower", for a terminal.
using Highlight = std::function<std::string(std::string_view word)>;

struct AbReport {
  std::string base;
  std::string candidate;
  AbRules rules;
  AbResult result;
};

std::string as_text(const AbReport& report, const Highlight& highlight);
std::string as_json(const AbReport& report);

std::string as_text(const Comparison& comparison, const Highlight& highlight);
std::string as_json(const Comparison& comparison);

/// Short enough for a comment on a pull request.
std::string as_markdown(const Comparison& comparison);

struct HistoryReport {
  const History& history;
  std::vector<Trend> trends;
  double threshold;
};

std::string as_text(const HistoryReport& report, const Highlight& highlight);
std::string as_json(const HistoryReport& report);
std::string as_html(const HistoryReport& report);

}  // namespace lzcheck::tracker
