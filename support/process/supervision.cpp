#include "support/process/supervision.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <vector>

#include "support/system/system.hpp"

namespace lzcheck::inline support {
namespace {

/// Our children in other sessions. A child in our own session is not a subject: we inherited it
/// from the shell that started this program.
std::vector<pid_t> subject_processes() {
  std::vector<pid_t> found;
  for (const pid_t id : os::all_processes()) {
    siginfo_t state = {};
    const bool is_child =
        waitid(P_PID, static_cast<id_t>(id), &state, WEXITED | WNOHANG | WNOWAIT) == 0;
    if (is_child && getsid(id) != getsid(0)) found.push_back(id);
  }
  return found;
}

void end_subject_processes() {
  // Each killed process may leave us further orphans.
  for (bool ended_any = true; ended_any;) {
    ended_any = false;
    for (const pid_t id : subject_processes()) {
      if (kill(id, SIGKILL) != 0) continue;
      waitpid(id, nullptr, 0);
      ended_any = true;
    }
  }
}

}  // namespace

Supervision::Supervision() : on_interruption_(end_subject_processes) {
  os::adopt_orphans();
  // We may inherit an ignored SIGCHLD, with which every exit code would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  rlimit core = {};
  getrlimit(RLIMIT_CORE, &core);
  core.rlim_cur = 0;
  setrlimit(RLIMIT_CORE, &core);
}

Supervision::~Supervision() { end_subject_processes(); }

}  // namespace lzcheck::inline support
