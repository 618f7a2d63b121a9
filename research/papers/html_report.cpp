#include <fmt/core.h>

#include "research/papers/study_reports.hpp"
#include "research/papers/wording.hpp"
#include "support/report/html_page.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

constexpr std::string_view style = R"(
.figures { font-size: 13px; margin-bottom: 1rem; }
.figures th, .figures td { padding: .15rem .35rem; white-space: nowrap; }
.outcome { padding: .1rem .45rem; border-radius: 4px; white-space: nowrap; }
li { margin: .5rem 0; }
figure { margin: 1.5rem 0; }
)";

std::string paragraph(std::string_view text) {
  return text.empty() ? "" : fmt::format("<p class='faint'>{}</p>\n", html_escaped(text));
}

std::string table_html(const StudyTable& table) {
  constexpr std::size_t max_columns = 17;
  std::string html = fmt::format("<h3>{}</h3>\n", html_escaped(table.title)) +
                     paragraph(table.note) + html_table(table_for(table), "figures", max_columns);
  for (const std::string& line : tolerance_lines(table)) html += paragraph(line);
  return html;
}

std::string finding(std::string_view kind, std::string_view outcome, std::string_view statement,
                    std::string_view evidence) {
  return fmt::format("<li><span class='outcome {}'>{}</span> {}<br><span class='faint'>{}</span>\n",
                     kind, outcome, html_escaped(statement), html_escaped(evidence));
}

std::string list(std::string_view heading, std::string_view items) {
  return items.empty() ? "" : fmt::format("<h3>{}</h3>\n<ul>\n{}</ul>\n", heading, items);
}

std::string study_html(const Study& study) {
  std::string html = fmt::format("<h2 id='{}'>{}</h2>\n{}", html_escaped(study.name),
                                 html_escaped(study.title), paragraph(study.source));
  for (const StudyTable& table : study.tables) html += table_html(table);
  for (const Plot& plot : study.plots) html += "<figure>" + svg(plot) + "</figure>\n";
  std::string claims;
  for (const Claim& claim : study.claims) {
    const std::string_view expected = claim.holds ? "good" : "note";
    claims += finding(claim.holds == claim.expected ? expected : "bad", outcome_of(claim),
                      claim.statement, claim.evidence);
  }
  std::string errata;
  for (const Erratum& erratum : study.errata) {
    errata += finding(erratum.demonstrated ? "note" : "bad", outcome_of(erratum),
                      erratum.place + ": " + erratum.mistake, erratum.evidence);
  }
  return html + list("Claims", claims) + list("Errata", errata);
}

}  // namespace

std::string studies_as_html(const std::vector<Study>& studies) {
  const StudyVerdict verdict = judge(studies);
  std::string body = fmt::format("<p><span class='outcome {}'>{}</span></p>\n",
                                 verdict.failures.empty() ? "good" : "bad", summary_of(verdict));
  std::string failures;
  for (const std::string& line : verdict.failures) failures += "<li>" + html_escaped(line) + '\n';
  body += list("Failures", failures) + "<nav><ul>\n";
  for (const Study& study : studies) {
    body += fmt::format("<li><a href='#{}'>{}</a>\n", html_escaped(study.name),
                        html_escaped(study.title));
  }
  body += "</ul></nav>\n";
  for (const Study& study : studies) body += study_html(study);
  return html_page("The papers, recomputed", body, style);
}

}  // namespace lzcheck::research
