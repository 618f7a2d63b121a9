#include "conformance/reports/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

#include "support/text/escape.hpp"

namespace lzcheck::conformance {

std::size_t Report::count(Status status) const {
  return static_cast<std::size_t>(std::ranges::count(results, status, &Result::status));
}

std::vector<std::string> problems_of(const Report& report) {
  std::vector<std::string> problems = report.problems;
  if (report.is_interrupted) problems.emplace_back(interruption_notice);
  return problems;
}

std::string tally(const Report& report) {
  std::string text = with_commas(report.count(Status::pass)) + " passed, " +
                     with_commas(report.count(Status::fail)) + " failed";
  for (const Status status : {Status::known, Status::noted, Status::skipped}) {
    if (const std::size_t count = report.count(status))
      text += ", " + with_commas(count) + " " + std::string(name_of(status));
  }
  if (report.not_run > 0) text += ", " + with_commas(report.not_run) + " not run";
  return text;
}

std::vector<Cause> group_by_cause(const std::vector<const Result*>& results) {
  std::map<std::pair<Status, std::string>, std::vector<const Result*>> groups;
  for (const Result* result : results) {
    if (result->is_miss()) groups[{result->status, result->finding.cause}].push_back(result);
  }
  std::vector<Cause> causes;
  for (auto& [key, members] : groups) {
    std::ranges::stable_sort(members, {}, [](const Result* result) {
      return std::tuple(result->level, result->stream.empty(), result->size);
    });
    causes.push_back({key.first, key.second, std::move(members)});
  }
  std::ranges::stable_sort(causes, {}, [](const Cause& cause) {
    return std::pair(cause.status, SIZE_MAX - cause.results.size());
  });
  return causes;
}

std::vector<Cause> group_by_cause(const Report& report) {
  std::vector<const Result*> results;
  for (const Result& result : report.results) results.push_back(&result);
  return group_by_cause(results);
}

std::map<std::string, std::vector<const Result*>> group_by_family(const Report& report) {
  std::map<std::string, std::vector<const Result*>> families;
  for (const Result& result : report.results)
    families[std::string(family_of(result.id))].push_back(&result);
  return families;
}

std::string families_in(const std::vector<const Result*>& results) {
  std::map<std::string_view, std::size_t> counts;
  for (const Result* result : results) ++counts[family_of(result->id)];
  std::vector<std::pair<std::string_view, std::size_t>> families(counts.begin(), counts.end());
  std::ranges::stable_sort(families, std::ranges::greater(),
                           [](const auto& family) { return family.second; });
  std::vector<std::string> parts;
  for (const auto& [name, count] : families) {
    parts.push_back(parts.size() == 6 ? "..." : fmt::format("{} ({})", name, with_commas(count)));
    if (parts.size() > 6) break;
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

std::vector<std::pair<std::string_view, std::string>> facts_of(const Result& result) {
  std::string level = std::string(name_of(result.level));
  if (!result.flags.empty()) level += fmt::format("; {}", fmt::join(result.flags, ", "));
  std::vector<std::pair<std::string_view, std::string>> facts = {
      {"holds", result.description},
      {"stream", result.stream},
      {"expected", result.expected},
      {"because", !result.basis ? ""
                  : result.basis == Basis::no_reading
                      ? "the stream has no reading, so any output is invented"
                      : "the specification demands this check"},
      {"happened", result.finding.happened},
      {result.finding.exit_code || result.finding.signal ? "stderr" : "it said",
       result.finding.message},
      {"clause", result.clause + " (" + level + ")"},
      {"saved", result.saved},
      {"repeat", result.repeat}};
  std::erase_if(facts, [](const auto& fact) { return fact.second.empty(); });
  return facts;
}

}  // namespace lzcheck::conformance
