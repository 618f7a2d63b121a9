#include "bench/suite/machine.hpp"

#include <malloc.h>
#include <sys/utsname.h>

#include <fstream>

#include "lzcheck/limits.hpp"
#include "lzcheck/lzcheck.hpp"
#include "optimized/kernels/simd_level.hpp"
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

/// The value in the first line "KEY: VALUE" of a file.
std::optional<std::string> field_of(const char* path, std::string_view key) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    const std::size_t colon = line.find(':');
    if (colon == std::string::npos || trimmed(line.substr(0, colon)) != key) continue;
    return std::string(trimmed(line.substr(colon + 1)));
  }
  return std::nullopt;
}

/// A virtual machine often has a name that fits many generations, so their numbers follow it.
std::string processor() {
  utsname system = {};
  uname(&system);
  std::string name = field_of("/proc/cpuinfo", "model name").value_or(system.machine);
  for (const char* const key : {"cpu family", "model", "CPU implementer", "CPU part"}) {
    if (const auto value = field_of("/proc/cpuinfo", key)) {
      name += std::string(", ") + key + " " + *value;
    }
  }
  return name;
}

}  // namespace

std::vector<std::pair<std::string, std::string>> circumstances() {
  return {{"processor", processor()},
          {"simd_level", optimized::simd_level()},
          {"compiler", std::string(trimmed(compiler))},
          {"commit", built_commit()},
          {"version", std::string(version())}};
}

void settle_allocator() {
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
  const std::optional<std::string> before = field_of("/proc/self/status", "VmHWM");
  work();
  const std::optional<std::string> after = field_of("/proc/self/status", "VmHWM");
  if (!was_reset || !before || !after) return std::nullopt;
  return (std::max(std::stoull(*after), std::stoull(*before)) - std::stoull(*before)) * kibibyte;
}

}  // namespace lzcheck::bench
