#include <dirent.h>
#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <memory>
#include <sstream>

#include "lzcheck/error.hpp"
#include "lzcheck/limits.hpp"
#include "support/system/system.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::inline support::os {
namespace {

std::string folder_of(pid_t process) { return "/proc/" + std::to_string(process); }

/// The value in the first line "KEY: VALUE" of a file in /proc.
std::optional<std::string> proc_field(const std::string& path, std::string_view key) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    const std::size_t colon = line.find(':');
    if (colon == std::string::npos || trimmed(line.substr(0, colon)) != key) continue;
    return std::string(trimmed(line.substr(colon + 1)));
  }
  return std::nullopt;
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

char** environment() { return environ; }

std::string program_path() {
  std::error_code error;
  const std::filesystem::path path = std::filesystem::read_symlink("/proc/self/exe", error);
  if (error) throw UsageError("cannot read /proc/self/exe: " + error.message());
  return path.string();
}

std::size_t usable_processors() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return 1;
  return static_cast<std::size_t>(CPU_COUNT(&allowed));
}

std::optional<std::string> processor_detail(std::string_view key) {
  return proc_field("/proc/cpuinfo", key);
}

int open_pipe(std::array<int, 2>& ends) { return pipe2(ends.data(), O_CLOEXEC); }

void widen_pipe(int end, std::size_t bytes) { fcntl(end, F_SETPIPE_SZ, static_cast<int>(bytes)); }

std::unique_lock<std::mutex> lock_out_new_pipes() { return {}; }

int open_nameless_file() { return memfd_create("lzcheck", 0); }

int open_exit_event(pid_t child) { return static_cast<int>(syscall(SYS_pidfd_open, child, 0)); }

void adopt_orphans() { prctl(PR_SET_CHILD_SUBREAPER, 1); }

std::vector<pid_t> all_processes() {
  std::vector<pid_t> found;
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir("/proc"), closedir);
  while (const dirent* const entry = folder ? readdir(folder.get()) : nullptr) {
    const auto id = static_cast<pid_t>(std::strtol(entry->d_name, nullptr, 10));
    if (id > 0) found.push_back(id);
  }
  return found;
}

std::vector<pid_t> children_of(pid_t parent) {
  if (!std::filesystem::exists("/proc/thread-self/children")) {
    throw UsageError(
        "this kernel does not list a process's children, so an adapter cannot be timed");
  }
  std::vector<pid_t> children;
  std::error_code ended;
  for (const auto& thread :
       std::filesystem::directory_iterator(folder_of(parent) + "/task", ended)) {
    std::ifstream list(thread.path() / "children");
    for (pid_t child = 0; list >> child;) children.push_back(child);
  }
  return children;
}

double cpu_seconds_of_process(pid_t process) {
  clockid_t clock = {};
  timespec time = {};
  if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &time) != 0) return 0;
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9 +
         seconds_of_ended_children(process);
}

std::optional<std::uint64_t> peak_bytes_of_process(pid_t process) {
  const auto kibibytes = proc_field(folder_of(process) + "/status", "VmHWM");
  if (!kibibytes) return std::nullopt;
  return std::stoull(*kibibytes) * kibibyte;
}

bool reset_peak_bytes() {
#ifdef __GLIBC__
  malloc_trim(0);  // Or else later work reuses freed pages, and they do not show.
#endif
  return (std::ofstream("/proc/self/clear_refs") << "5" << std::flush).good();
}

void keep_freed_memory([[maybe_unused]] std::size_t bytes) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 * mebibyte);
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(bytes));
#endif
}

}  // namespace lzcheck::inline support::os
