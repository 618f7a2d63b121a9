#include "fuzz/session/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "conformance/runner/evidence.hpp"
#include "conformance/runner/verdict.hpp"
#include "fuzz/session/reduction.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

/// So many causes come from messages that differ each time, or from a subject that needs `verify`.
constexpr std::size_t most_failing_causes = 25;

/// A subject that misses so many valid cases, and meets none, does not speak the codec.
constexpr std::uint64_t hopeless_misses = 20;

}  // namespace

Group group_of(const FuzzOptions& options, std::uint64_t number, const Attempt& attempt) {
  const std::uint64_t size = input_size(attempt.test.task, attempt.test.vector);
  Group group = {unjudged_result(*options.requirements.codec, attempt.test), 1, number, size, size};
  Result& example = group.example;
  example.id = attempt.id;
  example.status = attempt.status;
  example.finding = attempt.finding;
  example.stream = short_stream(attempt.test, attempt.finding);
  example.repeat = fmt::format("{} fuzz {}", shell_quoted(options.program),
                               options_for(options.subject, options.requirements));
  if (options.only) example.repeat += fmt::format(" --only {}", name_of(*options.only));
  if (options.strictness == Level::must) example.repeat += " --strictness must";
  example.repeat += fmt::format(" --seed {} --case {}", options.seed, number);
  return group;
}

std::vector<Ledger::Discovery> Ledger::add(std::uint64_t number, Attempt attempt) {
  // Thousands may wait behind a case that hangs, so they keep only what will be looked at.
  if (!attempt.finding.is_miss() || groups_.contains({attempt.status, attempt.id})) {
    Vector& vector = attempt.test.vector;
    vector = {.level = vector.level, .expect = vector.expect};
    attempt.finding.output = Bytes();
    attempt.test.calls.clear();
  }
  waiting_.emplace(number, std::move(attempt));
  std::vector<Discovery> discoveries;
  for (; !is_closed_ && waiting_.contains(next_); ++next_) {
    Attempt first = std::move(waiting_.extract(next_).mapped());
    const bool is_discovery = count(first);
    close_if_pointless(first);
    if (is_discovery) discoveries.push_back({next_, std::move(first)});
  }
  return discoveries;
}

std::vector<Ledger::Discovery> Ledger::count_waiting() {
  std::vector<Discovery> discoveries;
  while (!is_closed_ && !waiting_.empty())
    std::ranges::move(add(next_, {}), std::back_inserter(discoveries));
  return discoveries;
}

bool Ledger::count(const Attempt& attempt) {
  if (attempt.status == Status::skipped) return false;
  const Vector& vector = attempt.test.vector;
  const bool is_grey = vector.level == Level::may;
  ++(attempt.test.task == Task::encode ? report_.inputs
     : is_grey                         ? report_.grey
     : vector.expect == Expect::accept ? report_.valid
                                       : report_.invalid);
  Record& record = records_.at(index_of(attempt.test.task));
  if (attempt.is_control_case) ++(attempt.meets_plain ? record.met : record.missed);

  // In a grey area either answer is right.
  const Status status = is_grey && attempt.status == Status::noted ? Status::pass : attempt.status;
  ++report_.statuses[status];
  if (status == Status::pass) return false;
  const auto [group, is_new] = groups_.try_emplace({status, attempt.id});
  if (!is_new) {
    ++group->second.count;
    return false;
  }
  group->second = group_of(options_, next_, attempt);
  if (status == Status::fail) ++failing_causes_;
  return status == Status::fail;
}

void Ledger::close_if_pointless(const Attempt& attempt) {
  const auto close = [this](const std::string& hint) {
    if (!hint.empty()) report_.run.hints.push_back(hint);
    is_closed_ = true;
  };
  const Record& record = records_.at(index_of(attempt.test.task));
  if (record.met == 0 && record.missed >= hopeless_misses)
    return close(wrong_codec_hint(*options_.requirements.codec));
  if (attempt.status != Status::fail) return;
  if (options_.fail_fast) return close("");
  if (attempt.finding.outcome == Outcome::timeout && ++timeouts_ == options_.max_timeouts)
    return close(timeout_limit_hint(timeouts_));
  if (failing_causes_ == most_failing_causes)
    close(fmt::format("The run stopped after {} causes.", most_failing_causes));
}

void Ledger::improve(const Group& shrunk) {
  Group& group = groups_.at({Status::fail, shrunk.example.id});
  group.example = shrunk.example;
  group.shrunk_bytes = shrunk.shrunk_bytes;
  group.repeats = shrunk.repeats;
}

FuzzReport Ledger::report() const {
  FuzzReport report = report_;
  for (const auto& [key, group] : groups_) report.groups.push_back(group);
  std::ranges::stable_sort(report.groups, {}, [](const Group& group) {
    return std::pair(group.example.status, UINT64_MAX - group.count);
  });
  return report;
}

}  // namespace lzcheck::fuzz
