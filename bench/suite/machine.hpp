#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace lzcheck::bench {

/// What a time depends on, as keys and values: processor, simd_level, compiler, commit, version.
std::vector<std::pair<std::string, std::string>> run_context();

/// glibc raises its thresholds for mapping and returning memory as large blocks are freed, so one
/// benchmark's page faults would depend on which others ran. This fixes them at their maximum.
void fix_allocator_thresholds();

/// Does `work`, and returns the most that it adds to resident memory, if the system reports it.
std::optional<std::uint64_t> peak_memory_of(const std::function<void()>& work);

}  // namespace lzcheck::bench
