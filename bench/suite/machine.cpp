#include "bench/suite/machine.hpp"

#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>

#include "lzcheck/limits.hpp"
#include "lzcheck/lzcheck.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/system/system.hpp"
#include "support/text/lines.hpp"

namespace lzcheck::bench {

/// The build writes this function: see cmake/Commit.cmake.
const char* built_commit();

namespace {

#ifdef __clang__
constexpr const char* compiler = "clang " __clang_version__;
#else
constexpr const char* compiler = "gcc " __VERSION__;
#endif

/// A virtual machine often has a name that fits many generations, so their numbers follow it.
std::string processor() {
  utsname system = {};
  uname(&system);
  std::string name = os::processor_detail("model name").value_or(system.machine);
  for (const char* const key : {"cpu family", "model", "CPU implementer", "CPU part"}) {
    if (const auto value = os::processor_detail(key)) {
      name += std::string(", ") + key + " " + *value;
    }
  }
  return name;
}

}  // namespace

std::vector<std::pair<std::string, std::string>> run_context() {
  return {{"processor", processor()},
          {"simd_level", optimized::simd_level()},
          {"compiler", std::string(trimmed(compiler))},
          {"commit", built_commit()},
          {"version", std::string(version())}};
}

void fix_allocator_thresholds() { os::keep_freed_memory(64 * mebibyte); }

std::optional<std::uint64_t> peak_memory_of(const std::function<void()>& work) {
  const bool was_reset = os::reset_peak_bytes();
  const std::optional<std::uint64_t> before = os::peak_bytes_of_process(getpid());
  work();
  const std::optional<std::uint64_t> after = os::peak_bytes_of_process(getpid());
  if (!was_reset || !before || !after) return std::nullopt;
  return std::max(*after, *before) - *before;
}

}  // namespace lzcheck::bench
