#include "conformance/reports/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "support/report/html_page.hpp"
#include "support/report/table.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using Results = std::vector<const Result*>;

/// How many misses of one cause in one cell are shown in full; the rest are only named.
constexpr std::size_t max_detailed = 12;

bool share_a_case(const Report& one, const Report& other) {
  std::set<std::string_view> ids;
  for (const Result& result : one.results) ids.insert(result.id);
  return std::ranges::any_of(other.results,
                             [&](const Result& result) { return ids.contains(result.id); });
}

/// The reports on one subject, merged into one column.
struct SubjectReport : Report {
  /// For each kind of subject and count of shards, the shards that are present.
  std::map<std::pair<std::string, std::size_t>, std::set<std::size_t>> parts;

  std::size_t missing_shards() const {
    std::size_t missing = 0;
    for (const auto& [run, present] : parts) missing += run.second - present.size();
    return missing;
  }
};

/// Two runs of the same cases stay apart: they may be of two versions.
std::vector<SubjectReport> join_shards(std::vector<Report> reports) {
  std::vector<SubjectReport> joined;
  for (Report& report : reports) {
    const auto whole = std::ranges::find_if(joined, [&](const Report& other) {
      return other.codec == report.codec && other.name == report.name &&
             !share_a_case(other, report);
    });
    if (whole == joined.end()) {
      SubjectReport& column = joined.emplace_back(SubjectReport{std::move(report), {}});
      column.parts[{column.kind, column.shards}] = {column.shard};
      continue;
    }
    whole->parts[{report.kind, report.shards}].insert(report.shard);
    if (whole->kind != report.kind) whole->kind = "decoder and encoder";
    std::ranges::move(report.results, std::back_inserter(whole->results));
    std::ranges::move(report.problems, std::back_inserter(whole->problems));
    whole->not_run += report.not_run;
    whole->is_interrupted = whole->is_interrupted || report.is_interrupted;
  }
  return joined;
}

struct FamilyResults {
  Results results;

  std::size_t count(Status status) const {
    return static_cast<std::size_t>(std::ranges::count(results, status, &Result::status));
  }
  std::size_t tried() const { return results.size() - count(Status::skipped); }

  /// A known failure is still a failure of the subject.
  std::size_t failed() const { return count(Status::fail) + count(Status::known); }

  Table::Cell cell() const {
    Table::Cell cell = {.text = "pass", .tone = Tone::good};
    if (tried() == 0) {
      cell = {"–", Tone::faint};
    } else if (failed() > 0) {
      const char* const word = count(Status::fail) > 0 ? "fail" : "known";
      cell = {fmt::format("{} of {} {}", with_commas(failed()), with_commas(tried()), word),
              Tone::bad, true};
    } else if (count(Status::noted) > 0) {
      cell = {with_commas(count(Status::noted)) + " noted", Tone::note};
    }
    cell.tooltip = counted(tried(), "case") + " tried";
    return cell;
  }
};

/// The reports on one codec.
struct CodecMatrix {
  std::string codec;
  std::vector<const SubjectReport*> subjects = {};
  std::map<std::string, std::map<const SubjectReport*, FamilyResults>> families = {};
};

std::vector<CodecMatrix> matrices_of(const std::vector<SubjectReport>& subjects) {
  std::vector<CodecMatrix> matrices;
  for (const SubjectReport& subject : subjects) {
    auto matrix = std::ranges::find(matrices, subject.codec, &CodecMatrix::codec);
    if (matrix == matrices.end()) matrix = matrices.insert(matrix, {subject.codec});
    matrix->subjects.push_back(&subject);
    for (auto& [family, results] : group_by_family(subject))
      matrix->families[family][&subject] = {std::move(results)};
  }
  return matrices;
}

bool passes_fully(const Report& report) {
  return report.passed() && report.count(Status::known) == 0;
}

std::string verdict_of(const SubjectReport& column) {
  const std::size_t missing = column.missing_shards();
  if (column.is_interrupted) return column.has_failure() ? "FAIL, incomplete" : "incomplete";
  if (column.passed() && missing > 0) return counted(missing, "shard") + " missing";
  return passes_fully(column) ? "pass" : column.passed() ? "known failures" : "FAIL";
}

Tone tone_of(const SubjectReport& column) {
  return !passes_fully(column) ? Tone::bad : column.missing_shards() > 0 ? Tone::note : Tone::good;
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

std::string html_causes(const FamilyResults& cell) {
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

/// Adds to `details` a section of the page for each cell with a miss, and links the two.
Table table_for(CodecMatrix& matrix, const std::string& corner, std::vector<std::string>& details) {
  Table table = {.columns = {{{corner}}}, .rows = {{{.text = "Verdict", .is_bold = true}}}};
  for (const SubjectReport* subject : matrix.subjects) {
    table.columns.push_back(
        {{.text = subject->name, .subtitle = subject->kind, .tooltip = subject->command}});
    table.rows[0].push_back({.text = verdict_of(*subject),
                             .tone = tone_of(*subject),
                             .is_bold = true,
                             .subtitle = tally(*subject)});
  }
  for (auto& [family, by_subject] : matrix.families) {
    table.add_row({family});
    for (const SubjectReport* subject : matrix.subjects) {
      Table::Cell& cell = table.rows.back().emplace_back(by_subject[subject].cell());
      const std::string causes = html_causes(by_subject[subject]);
      if (causes.empty()) continue;
      cell.id = fmt::format("cell-{}", details.size());
      cell.links_to = fmt::format("misses-{}", details.size());
      details.push_back(fmt::format(
          "<section id='{}'><h3>{}: {}/{} <a href='#{}'>back to the table</a></h3>\n{}</section>\n",
          cell.links_to, html_escaped(subject->name), html_escaped(matrix.codec),
          html_escaped(family), cell.id, causes));
    }
  }
  return table;
}

std::string html_section(CodecMatrix& matrix, std::vector<std::string>& details) {
  std::string html = fmt::format("<h2>{}</h2>\n{}", html_escaped(matrix.codec),
                                 html_table(table_for(matrix, "Family", details), "matrix"));
  for (const SubjectReport* subject : matrix.subjects) {
    const std::string name = html_escaped(subject->name);
    for (const std::string& problem : subject->problems)
      html += fmt::format("<p class=\"bad\">{}: {}</p>\n", name, html_escaped(problem));
    for (const std::string& hint : subject->hints)
      html += fmt::format("<p class=\"faint\">{}: {}</p>\n", name, html_escaped(hint));
  }
  return html;
}

}  // namespace

std::string html_matrix(std::vector<Report> reports) {
  const std::vector<SubjectReport> columns = join_shards(std::move(reports));
  std::string body;
  std::vector<std::string> details;
  for (CodecMatrix& matrix : matrices_of(columns)) body += html_section(matrix, details);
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
  const std::vector<SubjectReport> columns = join_shards(std::move(reports));
  std::string text;
  std::vector<std::string> unused_details;
  for (CodecMatrix& matrix : matrices_of(columns))
    text += (text.empty() ? "" : "\n") +
            markdown_table(table_for(matrix, matrix.codec, unused_details));
  return text;
}

}  // namespace lzcheck::conformance
