#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <thread>

#include "lzcheck/error.hpp"
#include "support/process/process.hpp"
#include "support/system/system.hpp"

// NOLINTNEXTLINE(readability-redundant-declaration): POSIX has no header declare it.
extern "C" char** environ;

namespace lzcheck::inline support::os {

char** environment() { return environ; }

std::string program_path() {
  const std::optional<std::string> path = find_program(invocation_name());
  if (!path) throw UsageError("cannot find the running program, " + invocation_name());
  return std::filesystem::canonical(*path).string();
}

std::size_t usable_processors() { return std::max(1U, std::thread::hardware_concurrency()); }

std::optional<std::string> processor_detail(std::string_view /*key*/) { return std::nullopt; }

int open_pipe(std::array<int, 2>& ends) {
  // A subject that inherited another's pipe would keep that one from ever seeing its input end.
  const std::unique_lock lock = lock_out_new_pipes();
  if (pipe(ends.data()) != 0) return -1;
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return 0;
}

void widen_pipe(int /*end*/, std::size_t /*bytes*/) {}

std::unique_lock<std::mutex> lock_out_new_pipes() {
  static std::mutex mutex;
  return std::unique_lock(mutex);
}

int open_nameless_file() {
  std::string path = (std::filesystem::temp_directory_path() / "lzcheck-XXXXXX").string();
  const int descriptor = mkstemp(path.data());
  if (descriptor >= 0) unlink(path.c_str());
  return descriptor;
}

int open_exit_event(pid_t /*child*/) { return -1; }

// So a process that has left the subject's process group outlives the run.
void adopt_orphans() {}
std::vector<pid_t> all_processes() { return {}; }

std::vector<pid_t> children_of(pid_t /*parent*/) {
  throw UsageError("this system does not list a process's children, so an adapter cannot be timed");
}

double cpu_seconds_of_process(pid_t /*process*/) { return 0; }

std::optional<std::uint64_t> peak_bytes_of_process(pid_t /*process*/) { return std::nullopt; }

bool reset_peak_bytes() { return false; }

void keep_freed_memory(std::size_t /*bytes*/) {}

}  // namespace lzcheck::inline support::os
