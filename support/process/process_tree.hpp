#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The CPU time and memory that running processes have used so far.
namespace lzcheck::inline support {

/// The value in the first line "KEY: VALUE" of a file in /proc.
std::optional<std::string> proc_field(const std::string& path, std::string_view key);

using Processes = std::vector<pid_t>;

/// Throws UsageError if the kernel does not list children in /proc.
Processes children_of(pid_t parent);

/// Each of these counts `roots` and all their descendants.
double cpu_seconds_of(const Processes& roots);
std::uint64_t peak_bytes_of(const Processes& roots);

}  // namespace lzcheck::inline support
