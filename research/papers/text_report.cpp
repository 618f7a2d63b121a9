#include <fmt/core.h>

#include <algorithm>

#include "research/papers/study_reports.hpp"
#include "research/papers/wording.hpp"

namespace lzcheck::research {
namespace {

constexpr std::size_t page_width = 100;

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

std::string table_text(const StudyTable& table) {
  std::string text = wrapped(table.title) + wrapped(table.note);
  for (const std::string& line : tolerance_lines(table)) text += wrapped(line);
  return text + '\n' +
         text_table(table_for(table), {.page_width = page_width, .page_break = "\n"}) + '\n';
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
