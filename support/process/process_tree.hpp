#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

// What processes that are still running have used so far.
namespace lzcheck::inline support {

using Processes = std::vector<pid_t>;

/// Throws UsageError where the system does not list them.
Processes children_of(pid_t parent);

/// Each of these counts `roots` and all below them.
double cpu_seconds_of(const Processes& roots);
std::uint64_t peak_bytes_of(const Processes& roots);

}  // namespace lzcheck::inline support
