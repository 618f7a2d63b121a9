
#include <array>
#include <cstdlib>
#include <memory>

#include <algorithm>
#include "bench/tracker/run_options.hpp"
#include "bench/tracker/sibling_program.hpp"
#include "cli/bench/subcommands.hpp"
#include "cli/outputs.hpp"
#include "lzcheck/error.hpp"
#include "support/io/scratch_folder.hpp"
#include "support/process/process.hpp"
#include "support/process/supervision.hpp"

// The benchmarks are a program of their own, so that `lzcheck` needs none of their libraries.
namespace lzcheck::cli {
namespace {

using tracker::run_options;

struct RunArguments {
  std::array<std::vector<std::string>, run_options.size()> values;
  std::array<bool, run_options.size()> flags = {};
  std::vector<std::string> files;
};

std::vector<std::string> words_for(const RunArguments& arguments) {
  std::vector<std::string> words = {tracker::sibling_program("lzcheck-bench")};
  for (std::size_t i = 0; i < run_options.size(); ++i) {
    if (arguments.flags[i]) words.emplace_back(run_options[i].name);
    for (const std::string& value : arguments.values[i]) {
      words.insert(words.end(), {run_options[i].name, value});
    }
  }
  words.emplace_back("--");
  words.insert(words.end(), arguments.files.begin(), arguments.files.end());
  return words;
}

std::vector<std::string> report_paths(const RunArguments& arguments) {
  std::vector<std::string> paths;
  for (std::size_t i = 0; i < run_options.size(); ++i) {
    const std::string_view name = run_options[i].name;
    if (name != "--json" && name != "--plot") continue;
    paths.insert(paths.end(), arguments.values[i].begin(), arguments.values[i].end());
  }
  return paths;
}

ExitCode run(const RunArguments& arguments) {
  refuse_overwriting(report_paths(arguments), arguments.files);
  // However the benchmarks end, their subjects and their temporary files end with us.
  const ScratchFolder folder;
  const Supervision supervision;
  setenv("TMPDIR", folder.path().c_str(), 1);
  const ExitStatus status = Process(words_for(arguments)).wait();
  if (!status.code) throw UsageError("lzcheck-bench ended with " + describe(status));
  return static_cast<ExitCode>(std::min(*status.code, static_cast<int>(ExitCode::usage)));
}

}  // namespace

void add_bench_run(Command& bench) {
  const auto arguments = std::make_shared<RunArguments>();
  Command command = bench.subcommand(
      "run", "Check, then time, our codecs and kernels or a subject, beside their peers");
  command.positional("FILE", arguments->files, "Measure on these files");
  for (std::size_t i = 0; i < run_options.size(); ++i) {
    const auto& [name, value, help] = run_options[i];
    if (value == nullptr) command.flag(name, arguments->flags[i], help);
    if (value != nullptr) command.option(name, value, arguments->values[i], help);
  }
  command.example("lzcheck bench run --filter decode/gzip --json results.json")
      .example("lzcheck bench run --codec gzip --encoder 'pigz -6' --level 6 book")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
