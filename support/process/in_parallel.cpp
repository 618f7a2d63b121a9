#include "support/process/in_parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace lzcheck::inline support {

void run_workers(std::size_t count, const std::function<Worker(std::size_t)>& make_worker) {
  std::atomic<bool> has_failed = false;
  const auto work = [&](std::size_t number) {
    try {
      const Worker worker = make_worker(number);
      while (!has_failed && worker()) {
      }
    } catch (...) {
      has_failed = true;
      throw;
    }
  };
  std::vector<std::future<void>> others;
  while (others.size() + 1 < count)
    others.push_back(std::async(std::launch::async, work, others.size() + 1));
  work(0);
  for (std::future<void>& other : others) other.get();
}

void in_parallel(std::size_t count, const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = 0;
  const Worker worker = [&] {
    const std::size_t index = next++;
    if (index < count) job(index);
    return index < count;
  };
  run_workers(std::min<std::size_t>(std::thread::hardware_concurrency(), count),
              [&](std::size_t) { return worker; });
}

}  // namespace lzcheck::inline support
