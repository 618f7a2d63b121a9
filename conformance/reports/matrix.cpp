#include "conformance/reports/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "support/report/html_page.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using Results = std::vector<const Result*>;

/// Misses of one cause in one cell that are shown in full; the rest are named only.
constexpr std::size_t max_detailed = 12;

bool share_a_case(const Report& one, const Report& other) {
  std::set<std::string_view> ids;
  for (const Result& result : one.results) ids.insert(result.id);
  return std::ranges::any_of(other.results,
                             [&](const Result& result) { return ids.contains(result.id); });
}

/// The reports of one subject, as one.
struct Column : Report {
  /// For each kind of subject and count of shards, those that are here.
  std::map<std::pair<std::string, std::size_t>, std::set<std::size_t>> parts;

  std::size_t missing_shards() const {
    std::size_t missing = 0;
    for (const auto& [run, present] : parts) missing += run.second - present.size();
    return missing;
  }
};

/// Two runs of the same cases stay apart: they may be of two versions.
std::vector<Column> join_shards(std::vector<Report> reports) {
  std::vector<Column> joined;
  for (Report& report : reports) {
    const auto whole = std::ranges::find_if(joined, [&](const Report& other) {
      return other.codec == report.codec && other.name == report.name &&
             !share_a_case(other, report);
    });
    if (whole == joined.end()) {
      Column& column = joined.emplace_back(Column{std::move(report), {}});
      column.parts[{column.kind, column.shards}] = {column.shard};
      continue;
    }
    whole->parts[{report.kind, report.shards}].insert(report.shard);
    if (whole->kind != report.kind) whole->kind = "decoder and encoder";
    std::ranges::move(report.results, std::back_inserter(whole->results));
    std::ranges::move(report.problems, std::back_inserter(whole->problems));
    whole->not_run += report.not_run;
  }
  return joined;
}

struct Cell {
  Results results;

  std::size_t count(Status status) const {
    return static_cast<std::size_t>(std::ranges::count(results, status, &Result::status));
  }
  std::size_t tried() const { return results.size() - count(Status::skipped); }

  /// A known failure is still a failure of the subject.
  std::size_t failed() const { return count(Status::fail) + count(Status::known); }

  std::string text() const {
    if (tried() == 0) return "–";
    if (failed() > 0)
      return fmt::format("{} of {} {}", with_commas(failed()), with_commas(tried()),
                         count(Status::fail) > 0 ? "fail" : "known");
    return count(Status::noted) > 0 ? with_commas(count(Status::noted)) + " noted" : "pass";
  }

  std::string_view style() const {
    if (tried() == 0) return "faint";
    return failed() > 0 ? "bad" : count(Status::noted) > 0 ? "note" : "good";
  }
};

/// The reports on one codec.
struct Table {
  std::string codec;
  std::vector<const Column*> subjects = {};
  std::map<std::string, std::map<const Column*, Cell>> families = {};
};

std::vector<Table> tables_of(const std::vector<Column>& columns) {
  std::vector<Table> tables;
  for (const Column& report : columns) {
    auto table = std::ranges::find(tables, report.codec, &Table::codec);
    if (table == tables.end()) table = tables.insert(table, {report.codec});
    table->subjects.push_back(&report);
    for (auto& [family, results] : group_by_family(report))
      table->families[family][&report] = {std::move(results)};
  }
  return tables;
}

bool is_sound(const Report& report) { return report.passed() && report.count(Status::known) == 0; }

std::string verdict_of(const Column& column) {
  const std::size_t missing = column.missing_shards();
  if (column.passed() && missing > 0) return counted(missing, "shard") + " missing";
  return is_sound(column) ? "pass" : column.passed() ? "known failures" : "FAIL";
}

std::string_view style_of(const Column& column) {
  return !is_sound(column) ? "bad" : column.missing_shards() > 0 ? "note" : "good";
}

std::string html_miss(const Result& result, bool open) {
  std::string html = fmt::format("<details{}><summary><code>{}</code></summary><dl>",
                                 open ? " open" : "", html_escaped(result.id));
  for (const auto& [label, fact] : facts_of(result)) {
    const bool is_code = label == "repeat" || label == "stream" || label == "stderr";
    html += fmt::format("<dt>{}</dt><dd{}>{}</dd>", label, is_code ? " class=\"code\"" : "",
                        html_escaped(fact));
  }
  html += "</dl>";
  if (!result.listing.empty()) html += "<pre>" + html_escaped(result.listing) + "</pre>";
  return html + "</details>\n";
}

std::string html_causes(const Cell& cell) {
  std::string html;
  for (const Cause& cause : group_by_cause(cell.results)) {
    html += fmt::format("<h4><span class=\"tag {}\">{}</span> {}: {}</h4>\n",
                        cause.status == Status::noted ? "note" : "bad", name_of(cause.status),
                        counted(cause.results.size(), "case"), html_escaped(cause.text));
    std::string named;
    for (std::size_t i = 0; i < cause.results.size(); ++i) {
      if (i < max_detailed) {
        html += html_miss(*cause.results[i], i == 0 && cause.status != Status::noted);
      } else {
        named += html_escaped(cause.results[i]->id) + "\n";
      }
    }
    if (named.empty()) continue;
    html += fmt::format("<details><summary>{} more</summary><pre>{}</pre></details>\n",
                        with_commas(cause.results.size() - max_detailed), named);
  }
  return html;
}

std::string html_head(const Table& table) {
  std::string names = "<thead><tr><th>Family</th>";
  std::string verdicts = "<tbody><tr><th>Verdict</th>";
  for (const Column* subject : table.subjects) {
    names += fmt::format("<th title=\"{}\">{}<br><span class=\"faint\">{}</span></th>",
                         html_escaped(subject->command), html_escaped(subject->name),
                         html_escaped(subject->kind));
    verdicts += fmt::format("<td class=\"{}\"><strong>{}</strong><br><small>{}</small></td>",
                            style_of(*subject), verdict_of(*subject), tally(*subject));
  }
  return names + "</tr></thead>\n" + verdicts + "</tr>\n";
}

/// Adds to `details` a section for each cell with a miss.
std::string html_table(Table& table, std::vector<std::string>& details) {
  std::string html = fmt::format("<h2>{}</h2>\n<div class=\"scroll\"><table class=\"matrix\">",
                                 html_escaped(table.codec)) +
                     html_head(table);
  for (auto& [family, cells] : table.families) {
    html += "<tr><th>" + html_escaped(family) + "</th>";
    for (const Column* subject : table.subjects) {
      const Cell& cell = cells[subject];
      std::string content = cell.text();
      if (const std::string causes = html_causes(cell); !causes.empty()) {
        content =
            fmt::format("<a id=\"cell-{0}\" href=\"#misses-{0}\">{1}</a>", details.size(), content);
        details.push_back(
            fmt::format("<section id=\"misses-{0}\"><h3>{1}: {2}/{3} <a href=\"#cell-{0}\">back to "
                        "the table</a></h3>\n{4}</section>\n",
                        details.size(), html_escaped(subject->name), html_escaped(table.codec),
                        html_escaped(family), causes));
      }
      html += fmt::format("<td class=\"{}\" title=\"{} tried\">{}</td>", cell.style(),
                          counted(cell.tried(), "case"), content);
    }
    html += "</tr>\n";
  }
  html += "</tbody></table></div>\n";
  for (const Column* subject : table.subjects) {
    const std::string name = html_escaped(subject->name);
    for (const std::string& problem : subject->problems)
      html += fmt::format("<p class=\"bad\">{}: {}</p>\n", name, html_escaped(problem));
    for (const std::string& hint : subject->hints)
      html += fmt::format("<p class=\"faint\">{}: {}</p>\n", name, html_escaped(hint));
  }
  return html;
}

std::string markdown_escaped(std::string_view text) {
  std::string escaped;
  for (const char letter : printable(text)) {
    if (std::string_view("\\`*_[]<>|&~$").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::string markdown_table(Table& table) {
  std::string names = "| " + markdown_escaped(table.codec) + " |";
  std::string rule = "|---|";
  std::string rows = "| **Verdict** |";
  for (const Column* subject : table.subjects) {
    names += " " + markdown_escaped(subject->name) + " |";
    rule += "---|";
    rows += " **" + verdict_of(*subject) + "** |";
  }
  for (auto& [family, cells] : table.families) {
    rows += "\n| " + markdown_escaped(family) + " |";
    for (const Column* subject : table.subjects) {
      const Cell& cell = cells[subject];
      rows += cell.failed() > 0 ? " **" + cell.text() + "** |" : " " + cell.text() + " |";
    }
  }
  return names + "\n" + rule + "\n" + rows + "\n";
}

}  // namespace

std::string html_matrix(std::vector<Report> reports) {
  const std::vector<Column> columns = join_shards(std::move(reports));
  std::string body;
  std::vector<std::string> details;
  for (Table& table : tables_of(columns)) body += html_table(table, details);
  body +=
      "<p class=\"faint\">A noted case is a miss that never fails a run. A dash: not tried.</p>\n";
  if (!details.empty()) body += "<h2>Misses</h2>\n";
  for (const std::string& section : details) body += section;
  const Report& first = columns.at(0);
  const std::string title = columns.size() == 1
                                ? fmt::format("{} as {} {}", first.name, first.codec, first.kind)
                                : "Conformance matrix";
  return html_page(title, body,
#include "generated/matrix.css.inc"
  );
}

std::string markdown_matrix(std::vector<Report> reports) {
  const std::vector<Column> columns = join_shards(std::move(reports));
  std::string text;
  for (Table& table : tables_of(columns))
    text += (text.empty() ? "" : "\n") + markdown_table(table);
  return text;
}

}  // namespace lzcheck::conformance
