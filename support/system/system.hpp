#pragma once

#include <sys/types.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// All that Linux does better than POSIX can. A build takes either linux.cpp or posix.cpp, and
// scripts/system_calls_test.py keeps such calls out of other files.
namespace lzcheck::inline support::os {

/// "NAME=VALUE" entries, up to a null pointer.
char** environment();

/// The path of the running program. Throws UsageError if it is unknown.
std::string program_path();

/// The first word of the command line, once main() has stored it here.
inline std::string& invocation_name() {
  static std::string name = "lzcheck";
  return name;
}

/// A container may allow fewer processors than the machine has.
std::size_t usable_processors();

/// Such as "model name", if the system tells it.
std::optional<std::string> processor_detail(std::string_view key);

/// Like pipe(), but no program that we start inherits the ends.
int open_pipe(std::array<int, 2>& ends);

/// Lets a pipe hold this much, if the system can.
void widen_pipe(int end, std::size_t bytes);

/// To hold while a process is started, where open_pipe() takes two steps.
std::unique_lock<std::mutex> lock_out_new_pipes();

/// A descriptor of a file that has no name, which children inherit; or -1, with errno set.
int open_nameless_file();

/// A descriptor that becomes readable when the child exits; or -1, and the caller has to poll.
int open_exit_event(pid_t child);

/// Makes the orphans of our descendants our children, if the system can.
void adopt_orphans();

/// Empty where processes cannot be listed.
std::vector<pid_t> all_processes();

/// Throws UsageError where children cannot be listed.
std::vector<pid_t> children_of(pid_t parent);

/// Of a running process, and the children that it has waited for. 0 if it is unknown.
double cpu_seconds_of_process(pid_t process);

/// The most memory that a running process has had.
std::optional<std::uint64_t> peak_bytes_of_process(pid_t process);

/// Gives freed memory back, and lowers our peak to what we have now. Returns whether it could.
bool reset_peak_bytes();

/// Asks the allocator to keep up to this much freed memory, large buffers included, for reuse.
void keep_freed_memory(std::size_t bytes);

}  // namespace lzcheck::inline support::os
