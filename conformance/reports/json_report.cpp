#include "conformance/reports/json_report.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "conformance/reports/json_parts.hpp"
#include "lzcheck/lzcheck.hpp"
#include "support/io/input_file.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::conformance {
namespace {

using Json = nlohmann::json;

constexpr int schema = 1;

double microsecond_precision(double seconds) { return std::round(seconds * 1e6) / 1e6; }

/// The value whose name stands under `key`, among the first `count` of an enumeration.
template <class Enum>
Enum named(const Json& json, const char* key, std::size_t count) {
  const auto name = json.at(key).get<std::string>();
  for (std::size_t i = 0; i < count; ++i) {
    if (name_of(static_cast<Enum>(i)) == name) return static_cast<Enum>(i);
  }
  throw UsageError(fmt::format("'{:.40}' is no {}", name, key));
}

/// The inner aggregate has its type named, or g++ 12 destroys it twice if a later key is wrong.
Result result_from(const Json& json) {
  Result result = {
      .id = json.at("id").get<std::string>(),
      .level = named<Level>(json, "level", 3),
      .status = named<Status>(json, "status", status_names.size()),
      .description = json.value("description", ""),
      .clause = json.value("clause", ""),
      .expected = json.value("expected", ""),
      .flags = json.value("flags", std::vector<std::string>()),
      .size = json.value("size", std::uint64_t{0}),
      .finding = Finding{.outcome = named<Outcome>(json, "outcome", outcome_names.size()),
                         .cause = json.value("cause", ""),
                         .happened = json.value("happened", ""),
                         .message = json.value("stderr", "")},
      .repeat = json.value("repeat", ""),
      .stream = json.value("stream_hex", ""),
      .listing = json.value("listing", "")};
  if (json.contains("basis")) result.basis = named<Basis>(json, "basis", 2);
  if (json.contains("exit_code")) result.finding.exit_code = json["exit_code"].get<int>();
  if (json.contains("signal")) result.finding.signal = json["signal"].get<int>();
  return result;
}

Report report_from(const Json& json) {
  if (json.at("schema").get<int>() != schema) {
    throw UsageError(fmt::format("its schema is {}, and this version reads {}",
                                 json["schema"].get<int>(), schema));
  }
  const Json& subject = json.at("subject");
  Report report = {.codec = json.at("codec").get<std::string>(),
                   .kind = subject.at("kind").get<std::string>(),
                   .command = subject.at("command").get<std::string>(),
                   .name = subject.at("name").get<std::string>(),
                   .strictness = named<Level>(json, "strictness", 2),
                   .shard = json.value("shard", std::size_t{1}),
                   .shards = json.value("shards", std::size_t{1}),
                   .not_run = json.at("summary").at("not_run").get<std::size_t>(),
                   .problems = json.at("problems").get<std::vector<std::string>>(),
                   .hints = json.at("hints").get<std::vector<std::string>>(),
                   .is_quick = json.value("quick", false)};
  for (const Json& result : json.at("results")) report.results.push_back(result_from(result));
  report.is_interrupted = std::erase(report.problems, interruption_notice) > 0;
  if (report.results.empty() && !report.is_interrupted) throw UsageError("it has no results");
  if (report.shard < 1 || report.shard > report.shards) throw UsageError("it has no such shard");
  return report;
}

}  // namespace

Json to_json(const Result& result) {
  const Finding& finding = result.finding;
  Json json = {{"id", result.id},
               {"level", name_of(result.level)},
               {"status", name_of(result.status)},
               {"outcome", name_of(finding.outcome)},
               {"description", result.description},
               {"clause", result.clause},
               {"expected", result.expected},
               {"flags", result.flags},
               {"size", result.size},
               {"seconds", microsecond_precision(result.seconds)}};
  if (result.basis) json["basis"] = name_of(*result.basis);
  if (finding.exit_code) json["exit_code"] = *finding.exit_code;
  if (finding.signal) json["signal"] = *finding.signal;
  if (finding.first_difference) json["first_difference"] = *finding.first_difference;
  const auto add_text = [&json](const char* key, const std::string& text) {
    if (!text.empty()) json[key] = text;
  };
  add_text("cause", finding.cause);
  add_text("happened", finding.happened);
  add_text("stderr", finding.message);
  add_text("repeat", result.repeat);
  add_text("stream_hex", result.stream);
  add_text("saved", result.saved);
  add_text("listing", result.listing);
  return json;
}

Json json_frame(const Report& report) {
  return {{"schema", schema},
          {"lzcheck", version()},
          {"codec", report.codec},
          {"subject", {{"kind", report.kind}, {"command", report.command}, {"name", report.name}}},
          {"strictness", name_of(report.strictness)},
          {"verdict", report.passed() ? "pass" : "fail"},
          {"incomplete", report.is_incomplete()},
          {"summary", {{"seconds", microsecond_precision(report.seconds)}}},
          {"problems", problems_of(report)},
          {"hints", report.hints}};
}

std::string json_text(const Json& json) {
  return json.dump(1, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string json_report(const Report& report) {
  Json json = json_frame(report);
  json.update({{"shard", report.shard}, {"shards", report.shards}, {"quick", report.is_quick}});
  json["summary"].update({{"total", report.results.size()},
                          {"passed", report.count(Status::pass)},
                          {"failed", report.count(Status::fail)},
                          {"known", report.count(Status::known)},
                          {"noted", report.count(Status::noted)},
                          {"skipped", report.count(Status::skipped)},
                          {"not_run", report.not_run}});
  Json& results = json["results"] = Json::array();
  for (const Result& result : report.results) results.push_back(to_json(result));
  return json_text(json);
}

Report read_json_report(const std::string& path) {
  const std::string text = decode_text(read_file(path));
  const std::string complaint = path + " is no result of `lzcheck verify --json`: ";
  try {
    return report_from(Json::parse(text));
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw UsageError(complaint + std::string(what.substr(what.find("] ") + 2, 200)));
  } catch (const UsageError& error) {
    throw UsageError(complaint + error.what());
  }
}

}  // namespace lzcheck::conformance
