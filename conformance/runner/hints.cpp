#include "conformance/runner/hints.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "conformance/runner/plan.hpp"
#include "conformance/runner/verdict.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {
namespace {

void hint_at_plumbing(const Cases& cases, Report& report) {
  bool any = false;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const Finding& finding = report.results[i].finding;
    if (!is_control_case(*cases[i]) || finding.outcome == Outcome::skipped) continue;
    const bool starts_wrong = finding.first_difference == 0U && cases[i]->task == Task::decode;
    if (finding.outcome != Outcome::unread_input && !starts_wrong) return;
    any = true;
  }
  if (!any) return;
  report.hints.emplace_back(
      "A command has to read standard input or {in}, and write nothing but its result to standard "
      "output, or write that to {out}.");
}

void hint_at_members(const Cases& cases, Report& report) {
  for (std::size_t i = 0; i < cases.size() && report.hints.empty(); ++i) {
    const Result& result = report.results[i];
    if (cases[i]->vector.has(Flag::multi_member) && is_control_case(*cases[i]) &&
        result.finding.outcome == Outcome::wrong_output && result.status == Status::fail) {
      report.hints.emplace_back(single_member_hint);
    }
  }
}

/// An exit code alone does not tell a panic from a rejection, so a bug may have passed for one.
void hint_at_hidden_crashes(const SubjectSpec& subject, Report& report) {
  std::set<int> exit_codes;
  std::vector<const Result*> suspects;
  for (const Result& result : report.results) {
    const Finding& finding = result.finding;
    if (finding.outcome != Outcome::reject || result.status != Status::pass) continue;
    if (finding.exit_code && result.level != Level::may) exit_codes.insert(*finding.exit_code);
    if (!finding.message.empty()) suspects.push_back(&result);
  }
  if (exit_codes.size() > 1 && subject.reject_exits.empty()) {
    std::vector<std::string> codes;
    for (const int code : exit_codes) codes.push_back(std::to_string(code));
    report.hints.push_back(
        fmt::format("Exit codes {} all counted as rejections. If one is a panic or an uncaught "
                    "exception, name the others with --reject-exit.",
                    fmt::join(codes, ", ")));
  }
  if (suspects.empty()) return;
  const Result& smallest = *std::ranges::min(suspects, {}, &Result::size);
  report.hints.push_back(fmt::format(
      "In {} that passed, the rejection reads like a crash. To fail those, {}. Of {} it said: {}",
      counted(suspects.size(), "case"),
      subject.kind == SubjectSpec::Kind::adapter
          ? "let the adapter die of them"
          : "give true rejections an exit code of their own, and name it with --reject-exit",
      smallest.id, smallest.finding.message));
}

}  // namespace

void add_hints(const SubjectSpec& subject, const Cases& cases, Report& report) {
  if (subject.kind != SubjectSpec::Kind::adapter) hint_at_plumbing(cases, report);
  hint_at_members(cases, report);
  hint_at_hidden_crashes(subject, report);
}

}  // namespace lzcheck::conformance
