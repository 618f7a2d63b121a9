#pragma once

#include <atomic>
#include <mutex>

#include "conformance/runner/referee.hpp"
#include "conformance/runner/verify.hpp"

namespace lzcheck::conformance {

/// Takes a plan's groups through several subjects at once, each on a thread of its own.
class CaseRunner {
 public:
  CaseRunner(const VerifyOptions& options, const Plan& plan, const Capabilities& capabilities,
             Referee& referee);

  /// `first` is one of the subjects. Throws UsageError.
  void run(Subject& first);

  /// For each group, the results of as many of its cases as have been run. For any thread.
  std::vector<std::vector<Result>> results() const;

  bool hit_timeout_limit() const {
    return options_.max_timeouts > 0 && timeouts_ >= options_.max_timeouts;
  }

 private:
  bool run_next_group(Subject& subject);
  Result run_case(const Case& test, const std::vector<Result>& earlier, const Case& first,
                  Subject& subject);
  Status status_of(const Case& test, const Finding& finding) const;
  void add_evidence(const Case& test, Result& result) const;
  void record(std::size_t group, Result result);

  const VerifyOptions& options_;
  const Plan& plan_;
  const Capabilities& capabilities_;
  Referee& referee_;
  std::atomic<std::size_t> next_group_ = 0;
  std::atomic<bool> stopped_ = false;
  std::atomic<bool> has_started_subject_ = false;

  mutable std::mutex mutex_;  ///< Guards changes to what follows.
  std::vector<std::vector<Result>> results_;
  std::size_t total_ = 0;
  std::size_t done_ = 0;
  std::size_t failed_ = 0;
  std::size_t timeouts_ = 0;
};

}  // namespace lzcheck::conformance
