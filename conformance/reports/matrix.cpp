#include "conformance/reports/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "conformance/reports/html_misses.hpp"
#include "support/report/html_page.hpp"
#include "support/report/table.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

using Results = std::vector<const Result*>;

/// Of several subjects each gets only so many causes, so that the table is not far down.
constexpr std::size_t max_causes_among_several = 3;

/// Past so many subjects, the tables give the verdicts sooner, and so come first.
constexpr std::size_t max_leading_summaries = 4;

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
      const std::string causes = html_cases(group_by_cause(by_subject[subject].results));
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

/// The verdict, and all that bears on it.
std::string html_summary(const SubjectReport& subject, bool is_alone) {
  std::string html = fmt::format("<p class=\"verdict {}\"><strong>{}</strong> {}{}</p>\n",
                                 css_class(tone_of(subject)), verdict_of(subject),
                                 is_alone ? ""
                                          : html_escaped(fmt::format("{} as {} {}: ", subject.name,
                                                                     subject.codec, subject.kind)),
                                 tally(subject));
  std::vector<Cause> causes = group_by_cause(subject);
  std::size_t left_out = 0;
  if (!is_alone) {
    std::erase_if(causes, [](const Cause& cause) { return cause.status == Status::noted; });
    for (; causes.size() > max_causes_among_several; causes.pop_back()) ++left_out;
  }
  html += html_causes(causes, is_alone);
  const auto add = [&html](std::string_view tone, const std::string& text) {
    html += fmt::format("<p class=\"remark {}\">{}</p>\n", tone, html_escaped(text));
  };
  if (left_out > 0) add("faint", "The table leads to " + counted(left_out, "more cause") + ".");
  for (const std::string& problem : subject.problems) add("bad", problem);
  for (const std::string& hint : subject.hints) add("faint", "Hint: " + hint);
  return html;
}

/// Families with a failure come first, then those with a note. The rest are folded away.
std::string html_section(CodecMatrix& matrix, bool is_alone, std::vector<std::string>& details) {
  Table table = table_for(matrix, "Family", details);
  const auto has = [](Tone tone) {
    return [tone](const std::vector<Table::Cell>& row) {
      return std::ranges::count(row, tone, &Table::Cell::tone) > 0;
    };
  };
  const auto failing_end =
      std::stable_partition(table.rows.begin() + 1, table.rows.end(), has(Tone::bad));
  const auto noted_end = std::stable_partition(failing_end, table.rows.end(), has(Tone::note));
  const Table passing = {table.columns, {noted_end, table.rows.end()}};
  table.rows.erase(noted_end, table.rows.end());
  if (is_alone) table.rows.erase(table.rows.begin());

  std::string html =
      fmt::format("<h2>{}</h2>\n", is_alone ? "Families" : html_escaped(matrix.codec));
  if (!table.rows.empty()) html += html_table(table, "matrix");
  if (passing.rows.empty()) return html;
  return html +
         fmt::format(
             "<details class=\"passing\"{}><summary>{} {} with no miss</summary>{}</details>\n",
             table.rows.empty() ? " open" : "", passing.rows.size(),
             passing.rows.size() == 1 ? "family" : "families", html_table(passing, "matrix"));
}

}  // namespace

std::string html_matrix(std::vector<Report> reports) {
  const std::vector<SubjectReport> columns = join_shards(std::move(reports));
  std::string body;
  std::vector<std::string> details;
  const bool is_alone = columns.size() == 1;
  std::string summaries;
  for (const SubjectReport& column : columns) summaries += html_summary(column, is_alone);
  for (CodecMatrix& matrix : matrices_of(columns)) body += html_section(matrix, is_alone, details);
  body +=
      "<p class=\"faint\">A noted case is a miss that never fails a run. A dash: not tried.</p>\n";
  body = columns.size() <= max_leading_summaries ? summaries + body
                                                 : body + "<h2>Causes</h2>\n" + summaries;
  if (!details.empty()) body += "<h2>Misses</h2>\n";
  for (const std::string& section : details) body += section;
  const Report& first = columns.at(0);
  const std::string title = is_alone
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
