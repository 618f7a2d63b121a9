#include "conformance/runner/referee.hpp"

#include <fmt/core.h>

#include "conformance/runner/trial.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {

Finding Referee::try_fairly(const Requirements& requirements, const Case& test, Subject& subject,
                            bool keep_output) {
  Finding finding = try_once(requirements, test, subject, keep_output);
  if (finding.outcome != Outcome::timeout) return finding;
  const std::lock_guard first_in_line(queue_);
  const std::lock_guard alone(machine_);
  finding = try_case(requirements, test, subject, keep_output, retry_time_factor);
  if (finding.outcome != Outcome::timeout) ++only_slow_;
  return finding;
}

Finding Referee::try_once(const Requirements& requirements, const Case& test, Subject& subject,
                          bool keep_output) {
  std::unique_lock in_line(queue_);
  const std::shared_lock beside_others(machine_);
  in_line.unlock();
  return try_case(requirements, test, subject, keep_output);
}

void Referee::add_hint(std::vector<std::string>& hints) const {
  if (only_slow_ == 0) return;
  hints.push_back(fmt::format(
      "{} ran out of time, but not when tried again alone with {:g} times as long. A longer "
      "--timeout or fewer --jobs would save those second tries.",
      counted(only_slow_, "case"), retry_time_factor));
}

}  // namespace lzcheck::conformance
