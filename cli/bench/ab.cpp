#include <memory>

#include "bench/tracker/command_cost.hpp"
#include "bench/tracker/reports.hpp"
#include "cli/arguments.hpp"
#include "cli/bench/highlight.hpp"
#include "cli/bench/options.hpp"
#include "cli/bench/subcommands.hpp"
#include "cli/terminal.hpp"
#include "lzcheck/error.hpp"
#include "support/process/process.hpp"
#include "support/process/supervision.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::cli {
namespace {

using namespace tracker;

struct AbArguments {
  std::string base;
  std::string candidate;
  std::optional<double> threshold;
  std::optional<double> seconds;
  std::optional<std::uint64_t> seed;
  TimeClock clock = TimeClock::own;
  bool instructions = false;
  bool strict = false;
  std::string json;
};

AbRules rules_of(const AbArguments& arguments) {
  if (trimmed(arguments.base).empty()) throw UsageError("--base is empty");
  if (trimmed(arguments.candidate).empty()) throw UsageError("--candidate is empty");
  AbRules rules;
  if (arguments.clock != TimeClock::own) {
    if (arguments.instructions) throw UsageError("--instructions cannot be combined with --clock");
    rules.metrics = {arguments.clock == TimeClock::cpu ? Metric::cpu : Metric::elapsed};
  }
  if (arguments.instructions) rules = {{Metric::instructions}, 0.01, 600};
  rules.threshold = arguments.threshold.value_or(rules.threshold);
  rules.seconds = arguments.seconds.value_or(rules.seconds);
  const auto now = std::chrono::steady_clock::now().time_since_epoch().count();
  rules.seed = arguments.seed.value_or(static_cast<std::uint32_t>(now));
  return rules;
}

AbResult measure(const AbArguments& arguments, const AbRules& rules) {
  const Supervision supervision;
  if (arguments.instructions && !is_installed("valgrind")) {
    throw UsageError("--instructions needs valgrind, which is not installed");
  }
  const auto cost_of = arguments.instructions ? count_instructions : time_command;
  ProgressBar progress("bench ab", static_cast<std::uint64_t>(rules.seconds), "s at most");
  double spent = 0;
  return run_ab(rules, [&](Contender contender) {
    const Cost cost = contender == Contender::base
                          ? cost_of("base", arguments.base, rules.seconds)
                          : cost_of("candidate", arguments.candidate, rules.seconds);
    spent += cost.elapsed;
    progress.update(static_cast<std::uint64_t>(spent));
    return cost;
  });
}

ExitCode ab(const AbArguments& arguments) {
  const AbRules rules = rules_of(arguments);
  Outputs outputs({arguments.json}, {});
  const AbReport report = {arguments.base, arguments.candidate, rules, measure(arguments, rules)};
  outputs.print(as_text(report, highlight_for(outputs)));
  outputs.write(arguments.json, [&] { return as_json(report); });
  const Verdict verdict = report.result.verdict;
  const bool fails =
      verdict == Verdict::slower || (arguments.strict && verdict == Verdict::inconclusive);
  return fails ? ExitCode::finding : ExitCode::success;
}

}  // namespace

void add_bench_ab(Command& bench) {
  const auto arguments = std::make_shared<AbArguments>();
  Command command = bench.subcommand(
      "ab", "Run two commands in turn: is the candidate slower (exit 1), faster or the same?");
  command.option("--base", "CMD", arguments->base, "The shell command to measure against")
      .require("--base")
      .option("--candidate", "CMD", arguments->candidate, "The shell command to judge")
      .require("--candidate");
  add_threshold_option(command, arguments->threshold,
                       "A smaller change counts as the same (default: 3; with --instructions 1)");
  command.flag("--instructions", arguments->instructions, "Count instructions with valgrind");
  add_clock_option(command, arguments->clock, "Use only this clock (default: both)");
  command
      .option("--seconds", "N", store_in(arguments->seconds, parse_seconds),
              "The time budget (default: 30; with --instructions 600)")
      .option("--seed", "N", store_in(arguments->seed, parse_number, 0U, UINT64_MAX),
              "The seed of the random order")
      .flag("--strict", arguments->strict, "Exit 1 if inconclusive too")
      .option("--json", "FILE", arguments->json, "Write the verdict and every run as JSON")
      .example("lzcheck bench ab --base 'old/gzip -c book' --candidate 'new/gzip -c book'")
      .example("lzcheck bench ab --instructions --base 'old/unz <a.z' --candidate 'new/unz <a.z'")
      .action([arguments] { return ab(*arguments); });
}

}  // namespace lzcheck::cli
