#include "support/process/process_tree.hpp"

#include <unistd.h>

#include <ctime>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "lzcheck/error.hpp"
#include "lzcheck/limits.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::inline support {
namespace {

std::string folder_of(pid_t process) { return "/proc/" + std::to_string(process); }

Processes with_descendants(Processes tree) {
  for (std::size_t i = 0; i < tree.size(); ++i) {
    for (const pid_t child : children_of(tree[i])) tree.push_back(child);
  }
  return tree;
}

/// Of the children that it has waited for: cutime and cstime in proc(5).
double seconds_of_ended_children(pid_t process) {
  std::string line;
  std::getline(std::ifstream(folder_of(process) + "/stat"), line);
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  for (int field = 3; field < 16; ++field) fields >> line;
  double user = 0;
  double system = 0;
  fields >> user >> system;
  return (user + system) / static_cast<double>(sysconf(_SC_CLK_TCK));
}

}  // namespace

std::optional<std::string> proc_field(const std::string& path, std::string_view key) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    const std::size_t colon = line.find(':');
    if (colon == std::string::npos || trimmed(line.substr(0, colon)) != key) continue;
    return std::string(trimmed(line.substr(colon + 1)));
  }
  return std::nullopt;
}

Processes children_of(pid_t parent) {
  if (!std::filesystem::exists("/proc/thread-self/children")) {
    throw UsageError(
        "this kernel does not list a process's children, so an adapter cannot be timed");
  }
  Processes children;
  std::error_code ended;
  for (const auto& thread :
       std::filesystem::directory_iterator(folder_of(parent) + "/task", ended)) {
    std::ifstream list(thread.path() / "children");
    for (pid_t child = 0; list >> child;) children.push_back(child);
  }
  return children;
}

double cpu_seconds_of(const Processes& roots) {
  double seconds = 0;
  for (const pid_t process : with_descendants(roots)) {
    clockid_t clock = {};
    timespec time = {};
    if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &time) != 0) continue;
    seconds += static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9 +
               seconds_of_ended_children(process);
  }
  return seconds;
}

std::uint64_t peak_bytes_of(const Processes& roots) {
  std::uint64_t peak = 0;
  for (const pid_t process : with_descendants(roots)) {
    const auto kibibytes = proc_field(folder_of(process) + "/status", "VmHWM");
    peak = std::max<std::uint64_t>(peak, std::stoull(kibibytes.value_or("0")));
  }
  return peak * kibibyte;
}

}  // namespace lzcheck::inline support
