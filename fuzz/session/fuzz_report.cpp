#include "fuzz/session/fuzz_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "conformance/reports/json_parts.hpp"
#include "conformance/runner/known_list.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

std::string history_of(const Group& group) {
  const std::string origin = fmt::format("case {}", group.first_case);
  if (!group.repeats) {
    return origin +
           ", which was not missed when tried again: the subject may depend on earlier "
           "cases, or on time";
  }
  if (group.shrunk_bytes == group.drawn_bytes)
    return fmt::format("{}, of {}", origin, counted(group.drawn_bytes, "byte"));
  return fmt::format("{}, shrunk from {} to {}", origin, counted(group.drawn_bytes, "byte"),
                     with_commas(group.shrunk_bytes));
}

std::string describe_group(const Group& group, const TextStyle& style) {
  const Result& example = group.example;
  const bool failed = example.status == Status::fail;
  std::string text = fmt::format(
      "{} {}: {}\n", style.paint(example.status, failed ? "FAIL" : name_of(example.status)),
      counted(group.count, "case"), printable(example.finding.cause));
  if (!failed && !style.verbose) return text;
  text += describe_miss(example) + fmt::format("    {:<9} {}\n", "found in", history_of(group));
  return text + describe_listing(example) + "\n";
}

std::string kinds_of_cases(const FuzzReport& report) {
  std::vector<std::string> kinds;
  const auto add = [&kinds](std::uint64_t count, std::string_view noun, std::string_view more) {
    if (count > 0) kinds.push_back(counted(count, noun) + std::string(more));
  };
  add(report.valid, "valid stream", "");
  add(report.invalid, "stream", " with a fault");
  add(report.grey, "stream", " in a grey area");
  add(report.inputs, "input", " to encode");
  return kinds.empty() ? "nothing" : fmt::to_string(fmt::join(kinds, ", "));
}

}  // namespace

std::uint64_t FuzzReport::count(Status status) const {
  const auto found = statuses.find(status);
  return found == statuses.end() ? 0 : found->second;
}

Report as_results(const FuzzReport& report) {
  Report results = report.run;
  for (const Group& group : report.groups) results.results.push_back(group.example);
  if (report.count(Status::pass) > 0) {
    results.results.push_back({.id = fmt::format("{}/{}/other-cases", results.codec, fuzz_family),
                               .status = Status::pass,
                               .seconds = results.seconds});
  }
  return results;
}

std::string text_report(const FuzzReport& report, const TextStyle& style) {
  const Report& run = report.run;
  std::string text;
  for (const Group& group : report.groups) text += describe_group(group, style);
  for (const std::string& problem : run.problems)
    text += style.paint(Status::fail, "FAIL") + " " + printable(problem) + "\n";
  for (const std::string& hint : run.hints) text += "hint: " + printable(hint) + "\n";
  if (!text.empty() && !text.ends_with("\n\n")) text += '\n';

  std::string tally = fmt::format("{} passed, {} failed", with_commas(report.count(Status::pass)),
                                  with_commas(report.count(Status::fail)));
  for (const Status status : {Status::known, Status::noted}) {
    if (const std::uint64_t count = report.count(status))
      tally += fmt::format(", {} {}", with_commas(count), name_of(status));
  }
  return text + fmt::format("Seed {} gave {}.\n", report.seed, kinds_of_cases(report)) +
         verdict_line(as_results(report), tally, style);
}

std::string json_report(const FuzzReport& report) {
  nlohmann::json json = json_frame(as_results(report));
  json["seed"] = report.seed;
  json["summary"].update({{"total", report.total()},
                          {"passed", report.count(Status::pass)},
                          {"failed", report.count(Status::fail)},
                          {"known", report.count(Status::known)},
                          {"noted", report.count(Status::noted)},
                          {"valid", report.valid},
                          {"invalid", report.invalid},
                          {"grey", report.grey},
                          {"inputs", report.inputs}});
  json["findings"] = json["excused"] = nlohmann::json::array();
  for (const Group& group : report.groups) {
    nlohmann::json entry = to_json(group.example);
    entry.erase("seconds");
    entry.update({{"count", group.count},
                  {"case", group.first_case},
                  {"drawn_bytes", group.drawn_bytes},
                  {"shrunk_bytes", group.shrunk_bytes},
                  {"repeats", group.repeats}});
    json[group.example.status == Status::fail ? "findings" : "excused"].push_back(std::move(entry));
  }
  return json_text(json);
}

}  // namespace lzcheck::fuzz
