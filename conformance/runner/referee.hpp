#pragma once

#include <atomic>
#include <mutex>
#include <shared_mutex>
#include <string>
#include <vector>

#include "conformance/grading/finding.hpp"
#include "conformance/runner/case.hpp"

namespace lzcheck::conformance {

/// A case that ran out of time gets so many times as long at its second try.
inline constexpr double retry_time_factor = 4;

/// Tries the cases of all the jobs of a run. A timeout may come from a busy machine, or from the
/// other jobs, so it counts only if it happens again with more time, while those wait.
class Referee {
 public:
  /// As try_case(), with that second try.
  Finding try_fairly(const Requirements& requirements, const Case& test, Subject& subject,
                     bool keep_output);

  /// As try_case(), for a case whose timeout would not count. It too waits for a second try.
  Finding try_once(const Requirements& requirements, const Case& test, Subject& subject,
                   bool keep_output);

  /// Tells of the cases that needed a second try, if any did.
  void add_hint(std::vector<std::string>& hints) const;

 private:
  /// Held by a second try while it waits for the machine, so that no new case gets ahead of it.
  std::mutex queue_;
  std::shared_mutex machine_;
  std::atomic<std::uint64_t> only_slow_ = 0;
};

}  // namespace lzcheck::conformance
