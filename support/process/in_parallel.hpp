#pragma once

#include <cstddef>
#include <functional>

namespace lzcheck::inline support {

/// Calls `job` with each index below `count`, on all cores, and passes on an exception from it.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& job);

}  // namespace lzcheck::inline support
