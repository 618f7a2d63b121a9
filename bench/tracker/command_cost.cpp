#include "bench/tracker/command_cost.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <functional>

#include "lzcheck/error.hpp"
#include "support/io/scratch_folder.hpp"
#include "support/process/child_process.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::tracker {
namespace {

using namespace std::chrono_literals;
using Seconds = std::chrono::duration<double>;

/// Some systems count CPU time in ticks, and a ratio needs a time above 0.
constexpr double min_seconds = 1e-6;

/// `label` is what an error calls the script. `meanwhile` is called every few milliseconds.
Cost run_script(const std::string& label, const std::string& script, double timeout,
                const std::function<void()>& meanwhile = {}) {
  const double cpu_before = cpu_seconds_of_children();
  const Clock::time_point start = Clock::now();
  const auto deadline = start + std::chrono::ceil<Clock::duration>(Seconds(timeout));
  ChildProcess child("exec </dev/null >/dev/null; " + script);
  while (!child.read(meanwhile ? std::min(deadline, Clock::now() + 5ms) : deadline)) {
    if (meanwhile) meanwhile();
    if (Clock::now() < deadline) continue;
    throw UsageError(fmt::format("{} takes longer than the whole budget of {:g} s; raise --seconds",
                                 label, timeout));
  }
  const Seconds elapsed = Clock::now() - start;
  const ExitStatus status = through_shell(child.end());
  if (status.signal || status.code != 0) {
    std::string said = child.take_errors();
    said.erase(said.find_last_not_of("\r\n") + 1);
    throw UsageError(fmt::format("{} fails with {}{}{}", label, describe(status),
                                 said.empty() ? "" : ": ", said));
  }
  return {elapsed.count(), std::max(cpu_seconds_of_children() - cpu_before, min_seconds)};
}

std::string label_of(std::string_view role, const std::string& command) {
  return fmt::format("the {} `{}`", role, command);
}

/// The instructions in the folder's finished profiles, which are then removed. A process that
/// becomes another program numbers its profiles from 1 again, and would overwrite them.
double take_profiles(const std::string& folder) {
  constexpr std::string_view key = "totals: ";
  double sum = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::ifstream profile(entry.path());
    for (std::string line; std::getline(profile, line) && !profile.eof();) {
      if (!line.starts_with(key)) continue;
      sum += std::stod(line.substr(key.size()));
      std::filesystem::remove(entry.path());
    }
  }
  return sum;
}

/// A fork copies the count so far and an exec loses it, so callgrind writes it out and starts from
/// zero before either. Every way of the C library passes through one of these functions.
constexpr std::array<std::string_view, 9> process_functions = {
    "fork", "_Fork", "vfork", "clone", "posix_spawn*", "execve", "execveat", "fexecve", "daemon"};

/// A bare system call passes through none, so the count is also written after so many basic blocks.
/// That bounds what such a call can add or lose to about a million instructions.
constexpr int blocks_between_profiles = 200000;

std::string callgrind_options(const std::string& folder) {
  std::string path;
  for (const char letter : std::filesystem::absolute(folder).string())
    path.append(letter == '%' ? 2 : 1, letter);
  return fmt::format("--dump-before='{}' --dump-every-bb={} --callgrind-out-file={}",
                     fmt::join(process_functions, "' --dump-before='"), blocks_between_profiles,
                     shell_quoted(path + "/%p"));
}

}  // namespace

Cost time_command(std::string_view role, const std::string& command, double timeout) {
  return run_script(label_of(role, command), command, timeout);
}

Cost count_instructions(std::string_view role, const std::string& command, double timeout) {
  const ScratchFolder folder;
  // The closing `exit` keeps the shell from becoming its last command, so that two commands are
  // started alike whatever their form.
  const std::string script = fmt::format(
      "exec valgrind --quiet --tool=callgrind --trace-children=yes --vgdb=no {} /bin/sh -c {}",
      callgrind_options(folder.path()), shell_quoted(command + "\nexit"));
  const std::string label = label_of(role, command) + ", under valgrind,";
  double instructions = 0;
  Cost cost =
      run_script(label, script, timeout, [&] { instructions += take_profiles(folder.path()); });
  cost.instructions = instructions + take_profiles(folder.path());
  if (cost.instructions == 0) throw UsageError(label + " leaves no count");
  return cost;
}

}  // namespace lzcheck::tracker
