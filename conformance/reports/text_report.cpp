#include "conformance/reports/text_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

constexpr std::size_t max_shown = 25;

/// A note, such as one on portability, is no fault, and so takes a single line.
std::string describe_briefly(const Cause& cause, const std::string& heading) {
  const std::string& example = cause.results.front()->id;
  const std::size_t others = cause.results.size() - 1;
  if (cause.status == Status::noted)
    return fmt::format("{} ({}{})\n", heading, others > 0 ? "such as " : "", example);
  return fmt::format("{}\n  {}{}\n", heading, example,
                     others > 0 ? " and " + with_commas(others) + " more" : "");
}

std::string describe_cause(const Cause& cause, const TextStyle& style) {
  const bool failed = cause.status == Status::fail;
  const std::string label = style.paint(cause.status, failed ? "FAIL" : name_of(cause.status));
  std::string text =
      fmt::format("{} {}: {}", label, counted(cause.results.size(), "case"), printable(cause.text));
  if (!failed && !style.verbose) return describe_briefly(cause, text);
  text += '\n';
  if (style.verbose) {
    for (const Result* result : cause.results) text += describe_with_listing(*result);
    return text + "\n";
  }
  const std::size_t others = cause.results.size() - 1;
  text += describe_with_listing(*cause.results.front());
  const std::vector<const Result*> rest(cause.results.begin() + 1, cause.results.end());
  if (others > 3) {
    text += fmt::format("  and {} more in {}\n", with_commas(others), families_in(rest));
  } else {
    for (const Result* result : rest) text += "  also " + result->id + "\n";
  }
  return text + "\n";
}

std::string describe_skips(const Report& report, const TextStyle& style) {
  std::map<std::string_view, std::size_t> reasons;
  for (const Result& result : report.results) {
    if (result.status == Status::skipped) ++reasons[result.finding.happened];
  }
  std::string text;
  for (const auto& [reason, count] : reasons) {
    text += fmt::format("{} {}: {}\n", style.paint(Status::skipped, "skipped"),
                        counted(count, "case"), reason);
  }
  return text;
}

}  // namespace

std::string text_report(const Report& report, const TextStyle& style) {
  std::string text;
  const std::vector<Cause> causes = group_by_cause(report);
  const std::size_t shown_causes =
      style.verbose ? causes.size() : std::min(causes.size(), max_shown);
  for (std::size_t i = 0; i < shown_causes; ++i) text += describe_cause(causes[i], style);
  if (shown_causes < causes.size())
    text += fmt::format("and {} more causes; --verbose shows all\n", causes.size() - shown_causes);
  text += describe_skips(report, style);

  const std::size_t shown_problems =
      style.verbose ? report.problems.size() : std::min(report.problems.size(), max_shown);
  for (std::size_t i = 0; i < shown_problems; ++i)
    text += style.paint(Status::fail, "FAIL") + " " + printable(report.problems[i]) + "\n";
  if (shown_problems < report.problems.size())
    text += fmt::format("and {} more like that; --verbose shows all\n",
                        report.problems.size() - shown_problems);
  for (const std::string& hint : report.hints) text += "hint: " + printable(hint) + "\n";

  if (!text.empty() && !text.ends_with("\n\n")) text += '\n';
  return text + verdict_line(report, tally(report), style);
}

std::string verdict_line(const Report& report, std::string_view counts, const TextStyle& style) {
  const bool is_undecided = report.is_interrupted && !report.has_failure();
  const std::string verdict = report.passed() ? style.paint(Status::pass, "PASS")
                              : is_undecided  ? style.paint(Status::noted, "INTERRUPTED")
                                              : style.paint(Status::fail, "FAIL");
  return fmt::format("{}: {} as {} {}{}: {} ({:.1f} s){}{}\n", verdict, printable(report.name),
                     report.codec, report.kind, report.is_quick ? ", quick cases" : "", counts,
                     report.seconds, report.is_interrupted ? "; " : "",
                     report.is_interrupted ? interruption_notice : "");
}

std::string describe_miss(const Result& result) {
  std::string text = "  " + result.id + "\n";
  for (const auto& [label, fact] : facts_of(result)) {
    // A command keeps its line ends, or it could not be pasted.
    text += fmt::format("    {:<9} {}\n", label, printable_lines(fact));
  }
  return text;
}

std::string describe_listing(const Result& result) {
  std::vector<std::string> lines;
  std::size_t indent = SIZE_MAX;
  std::istringstream listing(result.listing);
  for (std::string line; std::getline(listing, line); lines.push_back(line))
    indent = std::min(indent, line.find_first_not_of(' '));
  std::string text;
  for (std::string& line : lines) {
    text += fmt::format("    {:<9} {}\n", text.empty() ? "listing" : "",
                        printable(line.erase(0, indent)));
  }
  return text;
}

std::string describe_with_listing(const Result& result) {
  const bool is_short_failure = result.status == Status::fail && !result.stream.empty();
  return describe_miss(result) + (is_short_failure ? describe_listing(result) : "");
}

}  // namespace lzcheck::conformance
