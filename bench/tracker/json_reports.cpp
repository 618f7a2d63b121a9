#include <cmath>
#include <nlohmann/json.hpp>

#include "bench/tracker/reports.hpp"

namespace lzcheck::tracker {
namespace {

using OrderedJson = nlohmann::ordered_json;

std::string dumped(const OrderedJson& json) {
  return json.dump(2, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

/// Without the error that 100 * 0.07 has in its last place.
double percent(double fraction) { return std::round(fraction * 1e11) / 1e9; }

void put_ratio(OrderedJson& json, const Ratio& ratio) {
  json["ratio"] = ratio.estimate;
  json["interval"] =
      ratio.interval ? OrderedJson{ratio.interval->low, ratio.interval->high} : OrderedJson();
}

OrderedJson time_json(const TimeChange& time) {
  OrderedJson json = {{"verdict", name_of(time.verdict)}};
  put_ratio(json, time.ratio);
  json["method"] =
      time.ratio.interval ? OrderedJson(time.by_ranks ? "ranks" : "moments") : OrderedJson();
  json["old_seconds"] = time.old_seconds;
  json["new_seconds"] = time.new_seconds;
  json["old_repetitions"] = time.old_repetitions;
  json["new_repetitions"] = time.new_repetitions;
  return json;
}

OrderedJson benchmark_json(const ComparedBenchmark& benchmark) {
  OrderedJson sizes = OrderedJson::array();
  for (const auto& [counter, before, after] : benchmark.sizes) {
    const char* const verdict = after > before ? "larger" : after < before ? "smaller" : "same";
    sizes.push_back({{"counter", counter}, {"verdict", verdict}, {"old", before}, {"new", after}});
  }
  return {{"name", benchmark.name},
          {"time", benchmark.time ? time_json(*benchmark.time) : OrderedJson()},
          {"sizes", sizes},
          {"error", benchmark.error ? OrderedJson(*benchmark.error) : OrderedJson()}};
}

}  // namespace

std::string as_json(const AbReport& report) {
  const AbResult& result = report.result;
  OrderedJson json = {{"schema", 1},
                      {"verdict", name_of(result.verdict)},
                      {"metric", name_of(result.readings.front().metric)}};
  put_ratio(json, result.readings.front().ratio);
  json["confidence"] = result.repeatable ? OrderedJson() : OrderedJson(1 - error_rate);
  json["threshold_percent"] = percent(report.rules.threshold);
  json["base"] = report.base;
  json["candidate"] = report.candidate;
  json["pairs"] = result.pairs;
  json["seconds"] = result.seconds;
  json["seed"] = report.rules.seed;
  for (const AbMeasurement& reading : result.readings) {
    OrderedJson& metric = json["metrics"][std::string(name_of(reading.metric))];
    put_ratio(metric, reading.ratio);
    metric["base"] = reading.base;
    metric["candidate"] = reading.candidate;
  }
  return dumped(json);
}

std::string as_json(const Comparison& comparison) {
  OrderedJson summary;
  for (const Verdict verdict :
       {Verdict::slower, Verdict::faster, Verdict::same, Verdict::inconclusive}) {
    summary[std::string(name_of(verdict))] = comparison.count(verdict);
  }
  summary["larger"] = comparison.larger();
  summary["smaller"] = comparison.smaller();
  summary["errors"] = comparison.errors();
  OrderedJson json = {{"schema", 1},
                      {"status", name_of(comparison.status())},
                      {"threshold_percent", percent(comparison.rules.threshold)},
                      {"confidence", 1 - error_rate},
                      {"comparisons", comparison.tests},
                      {"drift", comparison.drift.common},
                      {"spells", comparison.drift.spells},
                      {"summary", summary},
                      {"warnings", OrderedJson::array()},
                      {"added", comparison.added},
                      {"benchmarks", OrderedJson::array()}};
  for (const auto& [kind, message, subjects] : comparison.warnings) {
    json["warnings"].push_back({{"kind", kind}, {"message", message}, {"subjects", subjects}});
  }
  for (const ComparedBenchmark& benchmark : comparison.benchmarks) {
    json["benchmarks"].push_back(benchmark_json(benchmark));
  }
  return dumped(json);
}

std::string as_json(const HistoryReport& report) {
  OrderedJson steps = OrderedJson::array();
  for (const Trend& trend : report.trends) {
    for (const Step& step : trend.steps) {
      steps.push_back({{"benchmark", trend.benchmark},
                       {"quantity", trend.is_time() ? "seconds" : trend.counter},
                       {"machine", trend.is_time() ? OrderedJson(trend.machine) : OrderedJson()},
                       {"commit", trend.runs[step.index]->commit},
                       {"previous_commit", trend.runs[step.index - 1]->commit},
                       {"verdict", direction_of(trend, step)},
                       {"before", step.before},
                       {"after", step.after}});
    }
  }
  return dumped({{"schema", 1},
                 {"runs", report.history.records.size()},
                 {"threshold_percent", percent(report.threshold)},
                 {"damaged_lines", report.history.damaged_lines},
                 {"steps", steps}});
}

}  // namespace lzcheck::tracker
