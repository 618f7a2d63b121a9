#pragma once

#include <sys/types.h>

#include <array>
#include <atomic>
#include <optional>
#include <string>
#include <vector>

#include "support/process/exit_status.hpp"
#include "support/process/interruption.hpp"

namespace lzcheck::inline support {

struct ProcessOptions {
  /// The descriptors that become its standard input, output and error. By default, ours.
  std::array<std::optional<int>, 3> streams = {};

  /// As "NAME=VALUE". By default, ours.
  std::optional<std::vector<std::string>> environment = {};

  /// Starts it in a new session with default signal handling, and ends its whole process group
  /// with it.
  bool own_session = false;

  /// The file to run, where that is known. The first word then reaches the program as it is.
  std::string path = {};
};

/// A running program. Every process that lzcheck starts is one of these. It is killed when this
/// object is destroyed, or when lzcheck is interrupted.
class Process {
 public:
  /// `words` are the program, which is looked up in PATH, and its arguments. Throws UsageError if
  /// it cannot be started.
  explicit Process(std::vector<std::string> words, ProcessOptions options = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() { end(); }

  /// 0 after end().
  pid_t id() const { return id_; }

  bool has_exited() const;

  /// Waits until it exits by itself.
  ExitStatus wait();

  /// Kills whatever is still running.
  ExitStatus end();

  /// User and system time. Known after wait() or end().
  double cpu_seconds() const { return cpu_seconds_; }

 private:
  void stop(pid_t id) const;

  bool own_session_;
  std::atomic<pid_t> id_ = 0;
  ExitStatus status_;
  double cpu_seconds_ = 0;
  OnInterruption stop_on_interruption_;
};

/// The CPU seconds of all the children that this process has waited for.
double cpu_seconds_of_children();

/// The file that a shell would run for this word, if there is one.
std::optional<std::string> find_program(const std::string& name);

/// Whether PATH has a program of this name.
inline bool is_installed(const std::string& name) { return find_program(name).has_value(); }

}  // namespace lzcheck::inline support
