#pragma once

#include <exception>
#include <memory>

#include "fuzz/session/options.hpp"
#include "support/process/child_process.hpp"

namespace lzcheck::fuzz {

/// The run's grace is over, and so a call to the subject was not made, or was cut off.
class OutOfTime : public std::exception {};

/// The deadlines of a run with `--seconds`. A run without it has none.
class Budget {
 public:
  explicit Budget(const FuzzOptions& options) : options_(options) {}

  /// Starts the clock. Until then nothing is past its time.
  void start();

  bool may_draw() const { return Clock::now() < end_of_drawing_; }
  bool may_shrink() const { return Clock::now() < end_of_shrinking_; }

  /// The subject, but its run() throws OutOfTime rather than outlast the grace.
  std::unique_ptr<conformance::Subject> limiting(
      std::unique_ptr<conformance::Subject> subject) const;

 private:
  const FuzzOptions& options_;
  Clock::time_point end_of_drawing_ = Clock::time_point::max();
  Clock::time_point end_of_shrinking_ = Clock::time_point::max();
  Clock::time_point end_of_grace_ = Clock::time_point::max();
};

}  // namespace lzcheck::fuzz
