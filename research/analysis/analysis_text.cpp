#include <fmt/core.h>

#include "research/analysis/analysis_reports.hpp"
#include "research/analysis/sections.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

constexpr std::size_t page_width = 100;

/// Each value stands under its range, in as many pairs of lines as it takes.
std::string distribution_text(const Distribution& distribution) {
  if (distribution.bins.empty()) return "";
  Table table = {.columns = {{}}, .rows = {{Table::Cell()}}};
  for (const Bin& bin : distribution.bins) {
    table.columns.push_back({{range_of(bin)}, true});
    table.rows[0].push_back({text_of(bin.value, distribution.kind.decimals)});
  }
  return fmt::format("  {}:\n{}", distribution.kind.label,
                     text_table(table, {.indent = 2, .gap = 2, .page_width = page_width}));
}

std::string section_text(const Section& section) {
  std::string text = section.title + '\n';
  if (!section.note.empty()) text += fmt::format("  {}\n", section.note);
  text += text_table(table_for(section), {.indent = 2});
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
