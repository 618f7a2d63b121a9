#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

// The CPU time and memory that running processes have used so far.
namespace lzcheck::inline support {

using Processes = std::vector<pid_t>;

/// Throws UsageError if the system does not list children.
Processes children_of(pid_t parent);

/// Each of these counts `roots` and all their descendants.
double cpu_seconds_of(const Processes& roots);
std::uint64_t peak_bytes_of(const Processes& roots);

}  // namespace lzcheck::inline support
