#include "support/process/process.hpp"

#include <spawn.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "support/io/system_error.hpp"
#include "support/system/system.hpp"

namespace lzcheck::inline support {
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

pid_t spawn(std::vector<std::string>& words, ProcessOptions& options) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; const std::optional<int> descriptor : options.streams) {
    if (descriptor) posix_spawn_file_actions_adddup2(&actions, *descriptor, stream);
    ++stream;
  }

  // `lzcheck` blocks the signals that end a program, and a child would inherit that.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  constexpr short apart = POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF;
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | (options.own_session ? apart : 0));

  // Programs put their first word in front of their messages, where the folder is only clutter.
  const std::string program = options.path.empty() ? words.front() : options.path;
  if (options.path.empty()) words.front().erase(0, program.rfind('/') + 1);
  pid_t id = 0;
  const std::unique_lock lock = os::lock_out_new_pipes();
  const int error = posix_spawnp(
      &id, program.c_str(), &actions, &attributes, pointers_to(words).data(),
      options.environment ? pointers_to(*options.environment).data() : os::environment());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  errno = error;
  if (error != 0) throw_system_error("start", program);
  return id;
}

/// Leaves the process unreaped, so that its id still names it and its group, and no other.
bool look_for_exit(pid_t id, int flags) {
  siginfo_t child = {};
  while (waitid(P_PID, static_cast<id_t>(id), &child, WEXITED | WNOWAIT | flags) < 0 &&
         errno == EINTR) {
  }
  return child.si_pid != 0;
}

double cpu_seconds_in(const rusage& usage) {
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) * 1e-6;
}

}  // namespace

Process::Process(std::vector<std::string> words, ProcessOptions options)
    : own_session_(options.own_session), stop_on_interruption_([this] { stop(id_); }) {
  id_ = spawn(words, options);
}

void Process::stop(pid_t id) const {
  if (id == 0) return;
  kill(own_session_ ? -id : id, SIGKILL);
  // Its children outlive it, and Supervision can find them only once they are orphans.
  if (!own_session_) look_for_exit(id, 0);
}

bool Process::has_exited() const { return id_ == 0 || look_for_exit(id_, WNOHANG); }

ExitStatus Process::wait() {
  if (id_ != 0) look_for_exit(id_, 0);
  return end();
}

ExitStatus Process::end() {
  const pid_t id = id_;
  if (id == 0) return status_;
  stop(id);
  id_ = 0;
  int status = 0;
  rusage usage = {};
  while (wait4(id, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  // The rest of the group, where this program adopts orphans.
  while (own_session_ && waitpid(-id, nullptr, 0) > 0) {
  }
  cpu_seconds_ = cpu_seconds_in(usage);
  status_ = WIFSIGNALED(status) ? ExitStatus{.signal = WTERMSIG(status)}
                                : ExitStatus{.code = WEXITSTATUS(status)};
  return status_;
}

double cpu_seconds_of_children() {
  rusage usage = {};
  getrusage(RUSAGE_CHILDREN, &usage);
  return cpu_seconds_in(usage);
}

std::optional<std::string> find_program(const std::string& name) {
  const auto is_program = [](const std::string& file) {
    struct stat status = {};
    return stat(file.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
           access(file.c_str(), X_OK) == 0;
  };
  if (name.find('/') != std::string::npos)
    return is_program(name) ? std::optional(name) : std::nullopt;
  const char* const variable = std::getenv("PATH");
  const std::string_view folders = variable == nullptr ? "" : variable;
  for (std::size_t at = 0; !folders.empty() && at <= folders.size();) {
    const std::size_t end = std::min(folders.find(':', at), folders.size());
    const std::string file =
        std::string(end == at ? "." : folders.substr(at, end - at)) + '/' + name;
    if (is_program(file)) return file;
    at = end + 1;
  }
  return std::nullopt;
}

}  // namespace lzcheck::inline support
