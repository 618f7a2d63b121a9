#include <fmt/core.h>

#include <algorithm>

#include "research/papers/study_reports.hpp"
#include "research/papers/wording.hpp"

namespace lzcheck::research {
namespace {

constexpr std::size_t page_width = 100;

/// Lines of equal length.
using Panel = std::vector<std::string>;

std::string wrapped(std::string_view text, std::size_t indent = 0) {
  std::string lines;
  while (!text.empty()) {
    std::size_t end = text.size();
    if (indent + end > page_width) end = std::min(text.rfind(' ', page_width - indent), end);
    lines += fmt::format("{:{}}{}\n", "", indent, text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::size_t widest(const Panel& lines) {
  return std::ranges::max(lines, {}, &std::string::size).size();
}

Panel panel_of_names(const StudyTable& table) {
  Panel panel = {"", table.row_heading};
  for (const TableRow& row : table.rows) panel.push_back(row.name);
  const std::size_t width = widest(panel);
  for (std::string& line : panel) line.resize(width, ' ');
  return panel;
}

Panel panel_of(const ShownColumn& column) {
  Panel panel(column.rows.size() + 2);
  for (std::size_t part = 0; part < column.headings.size(); ++part) {
    Panel texts = {column.headings[part]};
    for (const auto& row : column.rows) texts.push_back(row[part]);
    const std::size_t width = widest(texts) + 1;
    for (std::size_t i = 0; i < texts.size(); ++i) {
      panel[i + 1] += fmt::format("{:>{}}", texts[i], width);
    }
  }
  panel.front() = column.headings.size() == 1
                      ? " " + column.name
                      : fmt::format(" {:-^{}}", " " + column.name + " ", panel[1].size() - 1);
  const std::size_t width = widest(panel) + 1;
  for (std::size_t i = 0; i < panel.size(); ++i) {
    const bool outside = i >= 2 && column.outside[i - 2];
    panel[i] = fmt::format("{:>{}}{}", panel[i], width, outside ? '!' : ' ');
  }
  return panel;
}

std::string lines_of(const Panel& panel) {
  std::string text;
  for (const std::string& line : panel)
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  return text + '\n';
}

/// Columns that pass the page's edge go on below.
std::string table_text(const StudyTable& table) {
  std::string text = wrapped(table.title) + wrapped(table.note);
  for (const std::string& line : tolerance_lines(table)) text += wrapped(line);
  text += '\n';
  const Panel names = panel_of_names(table);
  Panel page = names;
  for (const ShownColumn& column : shown_columns(table)) {
    const Panel panel = panel_of(column);
    if (page != names && widest(page) + widest(panel) > page_width) {
      text += lines_of(page);
      page = names;
    }
    for (std::size_t i = 0; i < page.size(); ++i) page[i] += panel[i];
  }
  return text + lines_of(page);
}

std::string study_text(const Study& study) {
  std::string text =
      fmt::format("== {}: {} ==\n{}\n", study.name, study.title, wrapped(study.source));
  for (const StudyTable& table : study.tables) text += table_text(table);
  for (const Claim& claim : study.claims) {
    text += wrapped(fmt::format("Claim ({}): {}", outcome_of(claim), claim.statement));
    text += wrapped(claim.evidence, 4) + '\n';
  }
  for (const Erratum& erratum : study.errata) {
    text += wrapped(
        fmt::format("Erratum ({}), {}: {}", outcome_of(erratum), erratum.place, erratum.mistake));
    text += wrapped(erratum.evidence, 4) + '\n';
  }
  return text;
}

}  // namespace

std::string studies_as_text(const std::vector<Study>& studies) {
  std::string text;
  for (const Study& study : studies) text += study_text(study);
  const StudyVerdict verdict = judge(studies);
  for (const std::string& failure : verdict.failures) text += "FAIL " + failure + '\n';
  return text + summary_of(verdict) + '\n';
}

}  // namespace lzcheck::research
