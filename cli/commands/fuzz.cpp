#include <chrono>
#include <memory>
#include <random>

#include "cli/arguments.hpp"
#include "cli/outputs.hpp"
#include "cli/run_arguments.hpp"
#include "cli/terminal.hpp"
#include "conformance/reports/junit_report.hpp"
#include "fuzz/session/session.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::cli {
namespace {

using namespace conformance;
using fuzz::FuzzOptions;
using fuzz::FuzzReport;

constexpr Seconds default_time(10);

/// Every reader of JSON holds a number up to this exactly.
constexpr std::uint64_t max_number = (std::uint64_t{1} << 53) - 1;

struct Arguments : RunArguments {
  FuzzOptions options;
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> single_case;
  bool verbose = false;
};

void complete_options(Arguments& arguments) {
  FuzzOptions& options = arguments.options;
  if (arguments.single_case) {
    if (!arguments.seed) throw UsageError("--case needs the --seed of the run that it is from");
    if (options.cases) throw UsageError("--case runs one case, and so does not go with --cases");
    options.first_case = *arguments.single_case;
    options.cases = 1;
  }
  if (!options.cases && !options.time) options.time = default_time;
  options.seed = arguments.seed ? *arguments.seed : std::random_device()();
  arguments.complete(options);
}

/// Counts seconds where the time is limited, and cases otherwise.
class Progress {
 public:
  explicit Progress(const FuzzOptions& options)
      : is_timed_(options.time.has_value()),
        bar_("fuzz", is_timed_ ? static_cast<std::uint64_t>(options.time->count()) : options.cases,
             is_timed_ ? "s" : "cases") {}

  void update(std::uint64_t done, std::size_t causes) {
    const auto now = std::chrono::steady_clock::now();
    if (!start_) start_ = now;
    const std::string found = causes == 0 ? "no finding" : counted(causes, "finding");
    if (!is_timed_) return bar_.update(done, found);
    bar_.update(static_cast<std::uint64_t>(Seconds(now - *start_).count()),
                counted(done, "case") + ", " + found);
  }

  void finish() { bar_.finish(); }

 private:
  bool is_timed_;
  ProgressBar bar_;
  std::optional<std::chrono::steady_clock::time_point> start_;
};

ExitCode deliver(FuzzReport report, const Arguments& arguments, const KnownList& old_list,
                 Outputs& outputs) {
  if (!arguments.name.empty()) report.run.name = arguments.name;
  outputs.print(text_report(report, outputs.stdout_is_taken() ? TextStyle{arguments.verbose}
                                                              : terminal_style(arguments.verbose)));
  outputs.write(arguments.json, [&] { return json_report(report); });
  outputs.write(arguments.junit, [&] { return junit_report(as_results(report)); });
  outputs.write(arguments.write_known, [&] {
    // What the list's vectors excuse needs no entry of its own.
    Report failures = as_results(report);
    std::erase_if(failures.results,
                  [](const Result& result) { return result.status != Status::fail; });
    return old_list.rewritten(failures, {});
  });
  return report.passed() ? ExitCode::success : ExitCode::finding;
}

ExitCode run(Arguments& arguments) {
  complete_options(arguments);
  FuzzOptions& options = arguments.options;
  const KnownList old_list = arguments.list_to_rewrite(options);
  refuse_overwriting({arguments.json, arguments.junit}, {arguments.known});
  Outputs outputs({arguments.json, arguments.junit, arguments.write_known}, {});

  Progress progress(options);
  options.progress = [&](std::uint64_t done, std::size_t causes) { progress.update(done, causes); };
  ExitCode code = ExitCode::finding;
  run_session(options, [&](FuzzReport report) {
    progress.finish();
    code = deliver(std::move(report), arguments, old_list, outputs);
  });
  return code;
}

}  // namespace

void add_fuzz(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  FuzzOptions& options = arguments->options;
  const auto number_into = [](std::optional<std::uint64_t>& target, std::uint64_t least) {
    return [&target, least](const std::string& text) {
      target = parse_number(text, least, max_number);
    };
  };
  Command command = program.subcommand(
      "fuzz", "Try a decoder or an encoder on generated cases, and shrink what fails");
  arguments->subject.declare(command);
  command
      .option(
          "--seconds", "N",
          [&options](const std::string& text) { options.time = Seconds(parse_seconds(text)); },
          "Draw cases for so long (default: 10, unless --cases is given)")
      .option("--cases", "N", number_into(options.cases, 1), "Draw so many cases")
      .option("--seed", "N", number_into(arguments->seed, 0),
              "Decides every case (default: a new one each run)")
      .option("--case", "N", number_into(arguments->single_case, 0), "Only this case of the seed");
  arguments->declare(command, options);
  command.flag("--verbose", arguments->verbose, "Show known and noted misses in full too")
      .example("lzcheck fuzz --codec gzip --decoder 'gzip -dc' --save findings")
      .example("lzcheck fuzz --codec gzip --encoder 'gzip -9' --seed 1 --cases 200")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
