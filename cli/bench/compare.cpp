#include <memory>

#include "bench/tracker/reports.hpp"
#include "cli/bench/highlight.hpp"
#include "cli/bench/options.hpp"
#include "cli/bench/subcommands.hpp"

namespace lzcheck::cli {
namespace {

using namespace tracker;

struct CompareArguments {
  std::string old_path;
  std::string new_path;
  ComparisonRules rules;
  std::optional<double> threshold;
  std::vector<std::string> size_counters;
  std::string json;
  std::string markdown;
};

ExitCode compare_files(const CompareArguments& arguments) {
  Outputs outputs({arguments.json, arguments.markdown}, {arguments.old_path, arguments.new_path});
  const std::vector<BenchmarkFile> files = {read_benchmark_file(arguments.old_path),
                                            read_benchmark_file(arguments.new_path)};
  ComparisonRules rules = arguments.rules;
  rules.threshold = arguments.threshold.value_or(rules.threshold);
  rules.size_counters = size_counters(arguments.size_counters, files);
  const Comparison comparison = compare(files[0], files[1], rules);
  outputs.print(as_text(comparison, highlight_for(outputs)));
  outputs.write(arguments.json, [&] { return as_json(comparison); });
  outputs.write(arguments.markdown, [&] { return as_markdown(comparison); });
  return comparison.status() == Comparison::Status::fail ? ExitCode::finding : ExitCode::success;
}

}  // namespace

void add_bench_compare(Command& bench) {
  const auto arguments = std::make_shared<CompareArguments>();
  Command command =
      bench.subcommand("compare", "Compare two stored runs; exit 1 if slower or larger");
  command
      .positional(
          "OLD", arguments->old_path,
          "The results to measure against: of Google Benchmark, go test, Criterion or hyperfine")
      .require("OLD")
      .positional("NEW", arguments->new_path, "The results to judge")
      .require("NEW");
  add_threshold_option(command, arguments->threshold,
                       "A smaller change in time counts as the same (default: 5)");
  add_clock_option(command, arguments->rules.clock,
                   "The time to compare (default: each benchmark's own clock)");
  add_size_counter_option(command, arguments->size_counters);
  command
      .flag("--strict", arguments->rules.strict, "Exit 1 on a warning or an inconclusive time too")
      .option("--json", "FILE", arguments->json, "Write the comparison as JSON")
      .option("--markdown", "FILE", arguments->markdown, "Write a comment for a pull request")
      .example("lzcheck bench compare main.json branch.json --markdown comment.md")
      .example("lzcheck bench compare target/criterion@main target/criterion")
      .action([arguments] { return compare_files(*arguments); });
}

}  // namespace lzcheck::cli
