#include <fmt/core.h>

#include <algorithm>

#include "research/analysis/analysis_reports.hpp"
#include "research/analysis/sections.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

constexpr std::size_t page_width = 100;

std::string table_text(const Section& section) {
  const std::vector<std::vector<std::string>> cells = cells_of(section);
  std::vector<std::size_t> widths(cells.front().size());
  for (const auto& row : cells) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : cells) {
    if (row.back().empty()) continue;
    text += fmt::format("  {:<{}}", row.front(), widths.front());
    for (std::size_t i = 1; i < row.size(); ++i)
      text += fmt::format("   {:>{}}", row[i], widths[i]);
    text += '\n';
  }
  return text;
}

/// Each value stands under its range, in as many pairs of lines as it takes.
std::string distribution_text(const Distribution& distribution) {
  if (distribution.bins.empty()) return "";
  std::string text = fmt::format("  {}:\n", distribution.kind.label);
  std::string ranges;
  std::string values;
  const auto flush = [&] {
    text += fmt::format("  {}\n  {}\n", ranges, values);
    ranges.clear();
    values.clear();
  };
  for (const Bin& bin : distribution.bins) {
    const std::string range = range_of(bin);
    const std::string value = text_of(bin.value, distribution.kind.decimals);
    const std::size_t width = 2 + std::max(range.size(), value.size());
    if (2 + ranges.size() + width > page_width) flush();
    ranges += fmt::format("{:>{}}", range, width);
    values += fmt::format("{:>{}}", value, width);
  }
  flush();
  return text;
}

std::string section_text(const Section& section) {
  std::string text = section.title + '\n';
  if (!section.note.empty()) text += fmt::format("  {}\n", section.note);
  text += table_text(section);
  for (const Distribution& distribution : section.distributions) {
    text += distribution_text(distribution);
  }
  return text;
}

}  // namespace

std::string analyses_as_text(const std::vector<Analysis>& analyses) {
  std::string text;
  for (const Analysis& analysis : analyses) {
    text += fmt::format("{}== {}: {} ==\n", text.empty() ? "" : "\n", printable(analysis.name),
                        counted(analysis.bytes, "byte"));
    for (const Section& section : sections_of(analysis)) text += '\n' + section_text(section);
  }
  if (analyses.size() > 1) text += '\n' + section_text(summary_of(analyses));
  return text;
}

}  // namespace lzcheck::research
