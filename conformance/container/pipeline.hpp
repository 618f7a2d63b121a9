#pragma once

#include <functional>

namespace lzcheck::conformance::container {

/// The last step of a job. These run one at a time, in the order of their jobs.
using Delivery = std::function<void()>;

/// Work that may run beside other jobs.
using Job = std::function<Delivery()>;

/// Runs the jobs that `next_job` gives, until it gives an empty one, on at most `threads` threads
/// with the caller's among them. `next_job` is called by one thread at a time, and at most
/// `threads` + 1 jobs are under way at once.
///
/// Whatever the count of threads, the same deliveries are made and the same exception is thrown:
/// the first in the order of the jobs.
void run_in_order(unsigned threads, const std::function<Job()>& next_job);

}  // namespace lzcheck::conformance::container
