#include <memory>

#include "bench/tracker/reports.hpp"
#include "cli/bench/highlight.hpp"
#include "cli/bench/options.hpp"
#include "cli/bench/subcommands.hpp"
#include "lzcheck/error.hpp"

namespace lzcheck::cli {
namespace {

using namespace tracker;

struct HistoryArguments {
  std::string path;
  std::vector<std::string> results;
  std::string commit;
  TimeClock clock = TimeClock::own;
  std::vector<std::string> size_counters;
  std::optional<double> threshold;
  std::string html;
  std::string json;
};

void add_results(const HistoryArguments& arguments) {
  std::vector<BenchmarkFile> files;
  for (const std::string& path : arguments.results) files.push_back(read_benchmark_file(path));
  const std::vector<std::string> counters = size_counters(arguments.size_counters, files);
  std::vector<Record> records;
  for (const BenchmarkFile& file : files) {
    records.push_back(record_of(file, arguments.commit, arguments.clock, counters));
  }
  append_to_history(arguments.path, records);
}

ExitCode history(const HistoryArguments& arguments) {
  if (arguments.path == "-") throw UsageError("a history is a file, not standard input");
  std::vector<std::string> inputs = arguments.results;
  inputs.push_back(arguments.path);
  Outputs outputs({arguments.html, arguments.json}, inputs);
  if (!arguments.results.empty()) {
    add_results(arguments);
  } else if (!arguments.commit.empty() || !arguments.size_counters.empty() ||
             arguments.clock != TimeClock::own) {
    throw UsageError("--commit, --clock and --size-counter go with --add");
  }
  const History recorded = read_history(arguments.path);
  const double threshold = arguments.threshold.value_or(ComparisonRules().threshold);
  const HistoryReport report = {recorded, trends_of(recorded, threshold), threshold};
  outputs.print(as_text(report, highlight_for(outputs)));
  outputs.write(arguments.html, [&] { return as_html(report); });
  outputs.write(arguments.json, [&] { return as_json(report); });
  return ExitCode::success;
}

}  // namespace

void add_bench_history(Command& bench) {
  const auto arguments = std::make_shared<HistoryArguments>();
  Command command = bench.subcommand(
      "history", "Keep results in a file, and find the commits at which they change");
  command.positional("FILE", arguments->path, "The history; the first --add makes it")
      .require("FILE")
      .option("--add", "RESULTS", arguments->results,
              "Append a run, in any form that `compare` reads; may be repeated")
      .option("--commit", "NAME", arguments->commit,
              "The commit of what is added (default: the one in its context)");
  add_clock_option(command, arguments->clock,
                   "The time to record (default: each benchmark's own clock)");
  add_size_counter_option(command, arguments->size_counters);
  add_threshold_option(command, arguments->threshold,
                       "A smaller change in time is no step (default: 5)");
  command.option("--html", "FILE", arguments->html, "Write a page of trends")
      .option("--json", "FILE", arguments->json, "Write the steps as JSON")
      .example("lzcheck bench history history.jsonl --add results.json --html trends.html")
      .action([arguments] { return history(*arguments); });
}

}  // namespace lzcheck::cli
