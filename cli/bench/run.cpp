#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <memory>

#include "bench/tracker/sibling_program.hpp"
#include "cli/bench/subcommands.hpp"
#include "conformance/io/scratch_folder.hpp"
#include "conformance/io/system_error.hpp"
#include "conformance/subjects/exit_status.hpp"
#include "conformance/subjects/supervision.hpp"

// The benchmarks are a program of their own, so that `lzcheck` needs none of their libraries. That
// program checks the values of the options.
namespace lzcheck::cli {
namespace {

using namespace conformance;

struct Option {
  const char* name;
  const char* value;  ///< Null for a flag.
  const char* help;
};

constexpr std::array<Option, 16> options = {{
    {"--data", "NAME",
     "calgary, canterbury, one file as in calgary:pic, or generated data as in\n"
     "prose-10MB: prose, zeros, period-2, period-7, two-symbols, noise; may be repeated\n"
     "(default: both corpora, or without them 1 MB of each generated kind)"},
    {"--corpora", "DIR", "The folder of the corpora (default: $LZCHECK_CORPORA)"},
    {"--filter", "GLOB",
     "Only benchmarks with this in their name, and their peers; may be repeated.\n"
     "A name is TASK/FORMAT[:LEVEL]/IMPLEMENTATION/DATA"},
    {"--codec", "CODEC", "Only this codec; it is the format of a subject"},
    {"--encoder", "CMD", "A subject to measure: stdin to stdout, or {in} to {out}"},
    {"--decoder", "CMD", "The same for a decoder"},
    {"--adapter", "CMD", "A subject that speaks the adapter protocol"},
    {"--level", "N", "The subject's level: an adapter is told it, and it chooses the peers"},
    {"--raw", nullptr, "The subject codes bare payloads, without lzcheck's container"},
    {"--timeout", "SECONDS", "For the subject to code one file (default: 600)"},
    {"--no-peers", nullptr, "Leave out the peers that the filter does not name"},
    {"--targets", nullptr, "Measure the project's speed targets; exit 1 if one is missed"},
    {"--list", nullptr, "Print the names, and measure nothing"},
    {"--repetitions", "N", "Of each benchmark (default: 15; slow ones have fewer, down to 3)"},
    {"--json", "FILE", "Write the results in Google Benchmark's format"},
    {"--plot", "FILE", "Write the encoders' sizes against their speeds, as SVG"},
}};

struct RunArguments {
  std::array<std::vector<std::string>, options.size()> values;
  std::array<bool, options.size()> flags = {};
  std::vector<std::string> files;
};

std::vector<std::string> words_for(const RunArguments& arguments) {
  std::vector<std::string> words = {tracker::sibling_program("lzcheck-bench")};
  for (std::size_t i = 0; i < options.size(); ++i) {
    if (arguments.flags[i]) words.emplace_back(options[i].name);
    for (const std::string& value : arguments.values[i]) {
      words.insert(words.end(), {options[i].name, value});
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
  const int error = posix_spawn(&child, pointers[0], nullptr, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  errno = error;
  if (error != 0) throw_system_error("start", words[0]);
  return child;
}

ExitCode run(const RunArguments& arguments) {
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
  for (std::size_t i = 0; i < options.size(); ++i) {
    const auto& [name, value, help] = options[i];
    if (value == nullptr) command.flag(name, arguments->flags[i], help);
    if (value != nullptr) command.option(name, value, arguments->values[i], help);
  }
  command.example("lzcheck bench run --filter decode/gzip --json results.json")
      .example("lzcheck bench run --codec gzip --encoder 'pigz -6' --level 6 book")
      .action([arguments] { return run(*arguments); });
}

}  // namespace lzcheck::cli
