// The entry points for AFL++'s driver, which runs them in persistent mode.
//
// The code under test is compiled once for both engines. Its edge counters are copied to AFL++'s
// map after each run, and AFL++'s runtime takes clang's comparison hooks for CmpLog.

#include <pthread.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>

#include "fuzz/engines/counters.hpp"
#include "fuzz/targets/engine.hpp"

extern "C" {
extern std::uint8_t* __afl_area_ptr;
void __sanitizer_set_death_callback(void (*callback)());
}

using namespace lzcheck;

namespace {

/// The least size of AFL++'s map. One target runs too few edges to crowd it.
constexpr std::size_t map_size = 65536;

const fuzz::Target* target = nullptr;

void report_counts() {
  for (const auto [edge, count] : fuzz::take_counts()) __afl_area_ptr[edge % map_size] = count;
}

/// Between two inputs a persistent target is stopped, in a session of its own. If its fork server
/// then ends without killing it, as when afl-fuzz has gone, nothing would ever wake it.
void die_with_the_parent() {
  static pid_t latest = getppid();
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != latest) _exit(1);  // It has gone already.
  latest = getpid();
}

}  // namespace

extern "C" {

int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  die_with_the_parent();
  pthread_atfork(nullptr, nullptr, die_with_the_parent);
  target = &fuzz::choose_target(**argv);
  fuzz::take_counts();
  // AFL++ tells crashes apart by their edges.
  __sanitizer_set_death_callback(report_counts);
  return 0;
}

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::run_or_abort(*target, {data, size});
  report_counts();
  return 0;
}
}
