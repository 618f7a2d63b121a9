// No thread only reads or only writes. Each takes a job, runs it, and makes the deliveries that are
// due, so input and output overlap with the work of the others.
#include "conformance/container/pipeline.hpp"

#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace lzcheck::conformance::container {
namespace {

/// Puts the exception at hand off until its turn comes.
Delivery deferred_failure() {
  return [failure = std::current_exception()] { std::rethrow_exception(failure); };
}

class Pipeline {
 public:
  Pipeline(unsigned threads, const std::function<Job()>& next_job)
      : threads_(threads), next_job_(next_job) {}

  void run() {
    work();
    // work() ends only when no job will be taken any more, so no helper starts after it.
    for (std::thread& helper : helpers_) helper.join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void work() {
    std::size_t turn = 0;
    while (Job job = take(turn)) {
      Delivery delivery;
      try {
        delivery = job();
      } catch (...) {
        delivery = deferred_failure();
      }
      job = nullptr;
      hand_in(turn, std::move(delivery));
    }
  }

  Job take(std::size_t& turn) {
    const std::lock_guard taking(input_mutex_);
    if (exhausted_ || !wait_for_room()) return {};
    turn = taken_++;
    Job job;
    try {
      job = next_job_();
    } catch (...) {
      exhausted_ = true;
      return [delivery = deferred_failure()] { return delivery; };
    }
    exhausted_ = !job;
    if (job && helpers_.size() + 1 < threads_) start_helper();
    return job;
  }

  void start_helper() {
    try {
      helpers_.emplace_back([this] { work(); });
    } catch (const std::system_error&) {
      threads_ = 0;  // The threads that there are give the same result.
    }
  }

  /// One job more than there are threads lets a thread go on while an earlier, slower job ends.
  bool wait_for_room() {
    std::unique_lock lock(output_mutex_);
    room_.wait(lock, [&] { return failure_ || taken_ - delivered_ <= helpers_.size() + 1; });
    return !failure_;
  }

  void hand_in(std::size_t turn, Delivery delivery) {
    std::unique_lock lock(output_mutex_);
    waiting_.emplace(turn, std::move(delivery));
    // While a delivery runs, its entry is gone and `delivered_` still names it: no other can start.
    while (!failure_ && waiting_.contains(delivered_)) {
      Delivery due = std::move(waiting_.extract(delivered_).mapped());
      lock.unlock();
      const std::exception_ptr failure = attempt(std::move(due));
      lock.lock();
      failure_ = failure;
      ++delivered_;
      room_.notify_all();
    }
  }

  static std::exception_ptr attempt(Delivery delivery) {
    try {
      delivery();
    } catch (...) {
      return std::current_exception();
    }
    return nullptr;
  }

  std::mutex input_mutex_;
  unsigned threads_;
  const std::function<Job()>& next_job_;
  std::vector<std::thread> helpers_;
  std::size_t taken_ = 0;
  bool exhausted_ = false;

  std::mutex output_mutex_;
  std::condition_variable room_;
  std::map<std::size_t, Delivery> waiting_;
  std::size_t delivered_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

void run_in_order(unsigned threads, const std::function<Job()>& next_job) {
  Pipeline(threads, next_job).run();
}

}  // namespace lzcheck::conformance::container
