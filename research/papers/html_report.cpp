#include <fmt/core.h>

#include <span>

#include "research/papers/study_reports.hpp"
#include "research/papers/wording.hpp"
#include "support/report/html_page.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::research {
namespace {

constexpr std::string_view style = R"(
.figures { font-size: 13px; margin-bottom: 1rem; }
.figures th, .figures td { padding: .15rem .35rem; white-space: nowrap; }
.figures td, .figures thead tr + tr th { text-align: right; }
.figures th[colspan] { text-align: center; }
.figures .first { border-left: 1px solid var(--line); }
.outcome { padding: .1rem .45rem; border-radius: 4px; white-space: nowrap; }
li { margin: .5rem 0; }
figure { margin: 1.5rem 0; }
)";

std::string paragraph(std::string_view text) {
  return text.empty() ? "" : fmt::format("<p class='faint'>{}</p>\n", html_escaped(text));
}

std::string table_head(const StudyTable& table, std::span<const ShownColumn> columns) {
  std::string names = fmt::format("<th rowspan='2'>{}</th>", html_escaped(table.row_heading));
  std::string headings;
  for (const ShownColumn& column : columns) {
    names += fmt::format("<th class='first' colspan='{}'>{}</th>", column.headings.size(),
                         html_escaped(column.name));
    for (std::size_t part = 0; part < column.headings.size(); ++part) {
      headings += fmt::format("<th class='faint{}'>{}</th>", part == 0 ? " first" : "",
                              column.headings[part]);
    }
  }
  return fmt::format("<thead><tr>{}</tr>\n<tr>{}</tr></thead>\n", names, headings);
}

std::string cells_of(const ShownColumn& column, std::size_t row) {
  std::string html;
  for (std::size_t part = 0; part < column.headings.size(); ++part) {
    html += fmt::format("<td class='{}{}'>{}</td>", part == 0 ? "first" : "",
                        column.outside[row] ? " bad" : "", column.rows[row][part]);
  }
  return html;
}

std::string figures(const StudyTable& table, std::span<const ShownColumn> columns) {
  std::string html = "<div class='scroll'><table class='figures'>\n" + table_head(table, columns);
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    html += fmt::format("<tr><th scope='row'>{}</th>", html_escaped(table.rows[row].name));
    for (const ShownColumn& column : columns) html += cells_of(column, row);
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

/// A table that is too wide for the page comes in parts of about equal width.
std::string table_html(const StudyTable& table) {
  constexpr std::size_t most_across = 17;
  const std::vector<ShownColumn> columns = shown_columns(table);
  std::size_t across = 0;
  for (const ShownColumn& column : columns) across += column.headings.size();
  std::string html =
      fmt::format("<h3>{}</h3>\n", html_escaped(table.title)) + paragraph(table.note);
  std::span<const ShownColumn> rest = columns;
  for (std::size_t parts = across / (most_across + 1) + 1; parts > 0; --parts) {
    const std::size_t count = (rest.size() + parts - 1) / parts;
    html += figures(table, rest.first(count));
    rest = rest.subspan(count);
  }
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
