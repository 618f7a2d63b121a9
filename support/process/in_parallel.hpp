#pragma once

#include <cstddef>
#include <functional>

namespace lzcheck::inline support {

/// Does one piece of work, and returns false if there was none left.
using Worker = std::function<bool()>;

/// Runs `count` workers until all are out of work, each on a thread of its own. `make_worker` is
/// called on that thread, with a number from 0, which is the caller's thread. An exception stops
/// the others after their present piece, and is passed on.
void run_workers(std::size_t count, const std::function<Worker(std::size_t)>& make_worker);

/// Calls `job` with each index below `count`, on all cores, and passes on an exception from it.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& job);

}  // namespace lzcheck::inline support
