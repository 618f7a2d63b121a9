#include <getopt.h>
#include <unistd.h>

#include <iostream>

#include "bench/suite/machine.hpp"
#include "bench/suite/parse_option.hpp"
#include "bench/suite/plan.hpp"
#include "bench/suite/size_plot.hpp"
#include "bench/suite/tables.hpp"
#include "bench/tracker/run_options.hpp"
#include "lzcheck/error.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/io/output_file.hpp"
#include "support/samples/corpora.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::bench {
namespace {

constexpr std::string_view help = R"(Times lzcheck's codecs and kernels beside their peers.

Usage: lzcheck-bench [OPTIONS] [FILE...]

This is the program behind `lzcheck bench run`, whose --help lists the options.
Exit 1: a wrong result, or a target missed. Exit 2: wrong usage or set-up.

Example: lzcheck-bench --data prose-1MB --filter decode/gzip/lzcheck
)";

struct Options {
  Selection selection = {.corpora = corpora_folder()};
  std::optional<int> repetitions = {};
  std::string json = {};
  std::string plot = {};
  bool list = false;
  bool help = false;
};

/// `name` is without its dashes.
void take(Options& options, std::string_view name, const std::string& value) {
  Selection& selection = options.selection;
  // clang-format off
  if (name == "data") selection.data.push_back(value);
  else if (name == "corpora") selection.corpora = value;
  else if (name == "filter") selection.filters.push_back(value);
  else if (name == "no-peers") selection.peers = false;
  else if (name == "targets") selection.targets = true;
  else if (name == "list") options.list = true;
  else if (name == "repetitions") options.repetitions = parse_option(name, value, 1, 10000);
  else if (name == "json") options.json = value;
  else if (name == "plot") options.plot = value;
  else selection.subject.set(name, value);
  // clang-format on
}

Options parse(int argc, char** argv) {
  std::vector<option> known = {{"help", no_argument, nullptr, 'h'}};
  for (const tracker::RunOption& shared : tracker::run_options) {
    const int argument = shared.value == nullptr ? no_argument : required_argument;
    known.push_back({shared.name + 2, argument, nullptr, static_cast<int>(known.size())});
  }
  known.push_back({});
  Options options;
  for (int key = 0; (key = getopt_long(argc, argv, "h", known.data(), nullptr)) != -1;) {
    if (key == '?') throw UsageError("`lzcheck bench run --help` lists the options");
    if (key == 'h') return {.help = true};
    take(options, known.at(static_cast<std::size_t>(key)).name, optarg == nullptr ? "" : optarg);
  }
  options.selection.files.assign(argv + optind, argv + argc);
  return options;
}

void show_progress(const std::string& activity) {
  if (isatty(STDERR_FILENO) != 0) std::cerr << "\r\033[K" + activity.substr(0, 79) << std::flush;
}

TimingBudget budget_for(const Options& options, const Plan& plan) {
  if (options.repetitions) return {.repetitions = *options.repetitions};
  return plan.targets.empty() ? TimingBudget{} : quick_budget(plan.targets);
}

/// Returns the exit code.
int run(const Options& options) {
  const Plan plan = make_plan(options.selection);
  if (options.list) {
    for (const Benchmark& benchmark : plan.benchmarks) std::cout << benchmark.name << '\n';
    return 0;
  }
  // A path that cannot be written is refused now, not after minutes of measuring.
  for (const std::string& path : {options.json, options.plot}) OutputFile{path};

  const Results results = measure(plan.benchmarks, budget_for(options, plan), show_progress);
  show_progress("");
  std::ostream& text = options.json == "-" || options.plot == "-" ? std::cerr : std::cout;
  for (const auto& [key, value] : run_context()) text << key << ": " << value << '\n';
  text << '\n'
       << (plan.targets.empty() ? results_table(results) : targets_table(plan.targets, results));
  if (!options.json.empty()) write_file(options.json, as_bytes(results.json));
  if (!options.plot.empty()) write_file(options.plot, as_bytes(size_plot(results)));
  for (const Target& target : plan.targets) {
    const Verdict verdict = judge(target, results);
    if (verdict == Verdict::missed || verdict == Verdict::below_floor) return 1;
  }
  return 0;
}

int complain(int code, const std::string& message) {
  show_progress("");
  std::cerr << "lzcheck-bench: " << printable(message) << '\n';
  return code;
}

}  // namespace
}  // namespace lzcheck::bench

int main(int argc, char** argv) {
  using namespace lzcheck::bench;
  try {
    lzcheck::optimized::force_simd_level_from_environment();
    const Options options = parse(argc, argv);
    if (options.help) std::cout << help;
    const int code = options.help ? 0 : run(options);
    return std::cout.flush() ? code : complain(2, "cannot write standard output");
  } catch (const WrongResult& error) {
    return complain(1, error.what());
  } catch (const std::exception& error) {
    return complain(2, error.what());
  }
}
