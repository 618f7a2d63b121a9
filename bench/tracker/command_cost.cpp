#include "bench/tracker/command_cost.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>

#include "lzcheck/error.hpp"
#include "support/io/scratch_folder.hpp"
#include "support/process/child_process.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::tracker {
namespace {

using Seconds = std::chrono::duration<double>;

/// Some systems count CPU time in ticks, and a ratio needs a time above 0.
constexpr double min_seconds = 1e-6;

/// `label` is what an error calls the script.
Cost run_script(const std::string& label, const std::string& script, double timeout) {
  const double cpu_before = cpu_seconds_of_children();
  const Clock::time_point start = Clock::now();
  const auto deadline = start + std::chrono::ceil<Clock::duration>(Seconds(timeout));
  ChildProcess child("exec </dev/null >/dev/null; " + script);
  if (!child.read(deadline)) {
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

double sum_of_profiles(const std::string& folder) {
  constexpr std::string_view key = "totals: ";
  double sum = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::ifstream profile(entry.path());
    for (std::string line; std::getline(profile, line);) {
      if (line.starts_with(key)) sum += std::stod(line.substr(key.size()));
    }
  }
  return sum;
}

}  // namespace

Cost time_command(std::string_view role, const std::string& command, double timeout) {
  return run_script(label_of(role, command), command, timeout);
}

Cost count_instructions(std::string_view role, const std::string& command, double timeout) {
  const ScratchFolder folder;
  // A fork copies the count so far and an exec loses it, so it is written out before either. The
  // closing `exit` keeps the shell from becoming its last command, whose files would replace the
  // shell's. The folder goes through a variable because valgrind expands any % in a path.
  const std::string script = fmt::format(
      "LZCHECK_PROFILES={} exec valgrind --quiet --tool=callgrind --trace-children=yes --vgdb=no "
      "--dump-before=fork --dump-before=vfork --dump-before='posix_spawn@*' --dump-before=execve "
      "--callgrind-out-file='%q{{LZCHECK_PROFILES}}/%p' /bin/sh -c {}",
      shell_quoted(std::filesystem::absolute(folder.path()).string()),
      shell_quoted(command + "\nexit"));
  const std::string label = label_of(role, command) + ", under valgrind,";
  Cost cost = run_script(label, script, timeout);
  cost.instructions = sum_of_profiles(folder.path());
  if (cost.instructions == 0) throw UsageError(label + " leaves no count");
  return cost;
}

}  // namespace lzcheck::tracker
