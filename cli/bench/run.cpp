#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <memory>

#include "bench/tracker/run_options.hpp"
#include "bench/tracker/sibling_program.hpp"
#include "cli/bench/subcommands.hpp"
#include "cli/outputs.hpp"
#include "support/io/scratch_folder.hpp"
#include "support/io/system_error.hpp"
#include "support/process/exit_status.hpp"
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

/// On our own standard streams.
pid_t start(std::vector<std::string> words) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  pid_t child = 0;
  const int error =
      posix_spawn(&child, pointers[0], nullptr, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  errno = error;
  if (error != 0) throw_system_error("start", words[0]);
  return child;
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
  const pid_t child = start(words_for(arguments));
  int status = 0;
  {
    const OnInterruption end_child([child] {
      kill(child, SIGKILL);
      waitpid(child, nullptr, 0);
    });
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
  }
  if (WIFSIGNALED(status)) {
    throw UsageError("lzcheck-bench ended with " + describe({.signal = WTERMSIG(status)}));
  }
  return static_cast<ExitCode>(std::min(WEXITSTATUS(status), static_cast<int>(ExitCode::usage)));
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
