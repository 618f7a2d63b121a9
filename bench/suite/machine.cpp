#include "bench/suite/machine.hpp"

#include <malloc.h>
#include <sys/utsname.h>

#include <fstream>

#include "lzcheck/limits.hpp"
#include "lzcheck/lzcheck.hpp"
#include "optimized/kernels/simd_level.hpp"
#include "support/process/process_tree.hpp"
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
  std::string name = proc_field("/proc/cpuinfo", "model name").value_or(system.machine);
  for (const char* const key : {"cpu family", "model", "CPU implementer", "CPU part"}) {
    if (const auto value = proc_field("/proc/cpuinfo", key)) {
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

void fix_allocator_thresholds() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 * mebibyte);
  mallopt(M_TRIM_THRESHOLD, 64 * mebibyte);
#endif
}

std::optional<std::uint64_t> peak_memory_of(const std::function<void()>& work) {
#ifdef __GLIBC__
  malloc_trim(0);  // Or else the work reuses freed pages, and they do not show.
#endif
  const bool was_reset = (std::ofstream("/proc/self/clear_refs") << "5" << std::flush).good();
  const std::optional<std::string> before = proc_field("/proc/self/status", "VmHWM");
  work();
  const std::optional<std::string> after = proc_field("/proc/self/status", "VmHWM");
  if (!was_reset || !before || !after) return std::nullopt;
  return (std::max(std::stoull(*after), std::stoull(*before)) - std::stoull(*before)) * kibibyte;
}

}  // namespace lzcheck::bench
