#include "conformance/runner/case_runner.hpp"

#include <fmt/core.h>

#include "conformance/runner/evidence.hpp"
#include "conformance/runner/extra_files.hpp"
#include "conformance/runner/verdict.hpp"
#include "support/process/child_process.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::conformance {

CaseRunner::CaseRunner(const VerifyOptions& options, const Plan& plan,
                       const Capabilities& capabilities, Referee& referee)
    : options_(options),
      plan_(plan),
      capabilities_(capabilities),
      referee_(referee),
      results_(plan.groups.size()) {
  for (const CaseGroup& group : plan.groups) total_ += group.size();
}

void CaseRunner::run(Subject& first) {
  if (options_.progress) options_.progress(0, total_, 0);
  // The first case runs alone, since it shows whether the subject starts at all.
  while (!has_started_subject_ && run_next_group(first)) {
  }
  const std::size_t waiting =
      stopped_ ? 0 : plan_.groups.size() - std::min(next_group_.load(), plan_.groups.size());
  run_on_subjects(
      std::min(options_.jobs, waiting), first,
      [this] { return start_subject(options_.subject, options_.requirements); },
      [this](Subject& subject) { return run_next_group(subject); });
}

std::vector<std::vector<Result>> CaseRunner::results() const {
  const std::lock_guard lock(mutex_);
  return results_;
}

bool CaseRunner::run_next_group(Subject& subject) {
  const std::size_t turn = next_group_++;
  if (turn >= plan_.order.size()) return false;
  const std::size_t index = plan_.order[turn];
  const CaseGroup& group = plan_.groups[index];
  for (const Case& test : group) {
    if (stopped_) return false;
    record(index, run_case(test, results_[index], group.front(), subject));
  }
  return true;
}

Result CaseRunner::run_case(const Case& test, const std::vector<Result>& earlier, const Case& first,
                            Subject& subject) {
  Result result = unjudged_result(*options_.requirements.codec, test);
  std::string reason = reason_to_skip(options_.requirements, test, capabilities_);
  const bool follows_plain = !earlier.empty() && !first.is_variant;
  if (follows_plain && earlier.front().is_miss() &&
      earlier.front().finding.outcome != Outcome::unportable) {
    reason = "the base case already failed";
  }
  if (!reason.empty()) {
    result.finding = {.outcome = Outcome::skipped, .happened = reason};
    return result;
  }

  const auto start = Clock::now();
  result.finding =
      referee_.try_fairly(options_.requirements, test, subject, !options_.save_folder.empty());
  result.seconds = Seconds(Clock::now() - start).count();
  if (!has_started_subject_.exchange(true)) check_that_it_started(options_.subject, result.finding);
  result.status = status_of(test, result.finding);
  result.level = level_of(test, result.finding);
  if (result.is_miss()) add_evidence(test, result);
  return result;
}

Status CaseRunner::status_of(const Case& test, const Finding& finding) const {
  const Status status = weigh(test, finding, options_.strictness);
  return status == Status::fail && options_.known.covers(test.vector.id) ? Status::known : status;
}

void CaseRunner::add_evidence(const Case& test, Result& result) const {
  const Vector& vector = test.vector;
  std::string more = vector.has(Flag::large) ? " --large" : "";
  if (is_extra_case(vector.id)) {
    for (const std::string& path : options_.selection.extra)
      more += " --extra " + shell_quoted(path);
  }
  result.repeat = fmt::format("{} verify {}{} --filter {}", shell_quoted(options_.program),
                              options_for(options_.subject, options_.requirements), more,
                              shell_quoted(vector.id));
  add_short_stream(options_.requirements, test, result);
  if (result.status == Status::fail && !options_.save_folder.empty()) {
    result.saved = save_evidence(options_.save_folder, options_.requirements, test, result);
  }
  if (test.task == Task::decode || !options_.with_listings) result.finding.output = Bytes();
}

void CaseRunner::record(std::size_t group, Result result) {
  const std::lock_guard lock(mutex_);
  ++done_;
  if (result.status == Status::fail) {
    ++failed_;
    if (result.finding.outcome == Outcome::timeout) ++timeouts_;
    if (options_.fail_fast || hit_timeout_limit()) stopped_ = true;
  }
  results_[group].push_back(std::move(result));
  if (options_.progress) options_.progress(done_, total_, failed_);
}

}  // namespace lzcheck::conformance
