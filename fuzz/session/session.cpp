#include "fuzz/session/session.hpp"

#include <fmt/core.h>

#include <mutex>

#include "conformance/runner/evidence.hpp"
#include "conformance/runner/verdict.hpp"
#include "fuzz/session/ledger.hpp"
#include "fuzz/session/reduction.hpp"
#include "support/process/child_process.hpp"
#include "support/process/supervision.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

/// Where a run has met no valid case, the seed's first cases are searched for one that is.
constexpr std::uint64_t control_cases = 200;
constexpr std::size_t control_misses = 5;

std::unique_ptr<Subject> start_one(const FuzzOptions& options) {
  return options.start ? options.start() : start_subject(options.subject, options.requirements);
}

class Session {
 public:
  explicit Session(const FuzzOptions& options)
      : options_(options),
        first_subject_(start_one(options)),
        examiner_(options, *first_subject_),
        ledger_(options),
        next_case_(options.first_case) {}

  FuzzReport run() {
    // The first case runs alone, since it shows whether the subject starts at all.
    while (!has_started_subject_ && run_next_case(*first_subject_)) {
    }
    run_on_subjects(
        std::min(options_.jobs, options_.cases.value_or(SIZE_MAX)), *first_subject_,
        [this] { return start_one(options_); },
        [this](Subject& subject) { return run_next_case(subject); });
    FuzzReport result = report();
    if (result.total() == 0) result.run.problems.emplace_back("no case was tried");
    for (const Task task : examiner_.tasks()) {
      if (!result.passed() || ledger_.has_met(task) || meets_a_control(task)) continue;
      result.run.problems.push_back(fmt::format("the subject {} no valid case right",
                                                task == Task::decode ? "decodes" : "encodes"));
    }
    return result;
  }

  FuzzReport report() {
    const std::lock_guard lock(mutex_);
    FuzzReport result = ledger_.report();
    const std::string& name = examiner_.capabilities().name;
    result.seed = options_.seed;
    result.run = {.codec = options_.requirements.codec->name,
                  .kind = std::string(name_of(options_.subject.kind)),
                  .command = options_.subject.command,
                  .name = name.empty() ? options_.subject.command : name,
                  .strictness = options_.strictness,
                  .hints = std::move(result.run.hints),
                  .seconds = Seconds(Clock::now() - start_).count()};
    const bool may_stop_on_purpose = std::ranges::any_of(result.groups, [](const Group& group) {
      const Result& example = group.example;
      return example.status == Status::fail && example.finding.outcome == Outcome::wrong_output &&
             std::ranges::count(example.flags, name_of(Flag::multi_member)) > 0;
    });
    if (may_stop_on_purpose) result.run.hints.emplace_back(single_member_hint);
    return result;
  }

 private:
  std::optional<std::uint64_t> take_number() {
    const std::lock_guard lock(mutex_);
    const std::uint64_t taken = next_case_ - options_.first_case;
    const bool is_late = taken > 0 && options_.time && Clock::now() - start_ >= *options_.time;
    if (ledger_.is_closed() || taken == options_.cases || is_late) return std::nullopt;
    return next_case_++;
  }

  Attempt try_number(std::uint64_t number, Subject& subject) const {
    const Drawn drawn = examiner_.draw(number);
    const std::optional<Vector> vector = drawn.sample->vector();
    return vector ? examiner_.examine(drawn, *vector, subject, {}) : Attempt();
  }

  bool run_next_case(Subject& subject) {
    const std::optional<std::uint64_t> number = take_number();
    if (!number) return false;
    Attempt attempt = try_number(*number, subject);
    if (!has_started_subject_ && attempt.status != Status::skipped) {
      check_that_it_started(options_.subject, attempt.finding);
      has_started_subject_ = true;
    }
    for (const Ledger::Discovery& discovery : record(*number, std::move(attempt)))
      look_into(discovery, subject);
    return true;
  }

  std::vector<Ledger::Discovery> record(std::uint64_t number, Attempt attempt) {
    const std::lock_guard lock(mutex_);
    std::vector<Ledger::Discovery> discoveries = ledger_.add(number, std::move(attempt));
    if (options_.progress)
      options_.progress(ledger_.next() - options_.first_case, ledger_.failing_causes());
    return discoveries;
  }

  void look_into(const Ledger::Discovery& discovery, Subject& subject) {
    const Requirements& requirements = options_.requirements;
    std::optional<Attempt> smallest = reduce(examiner_, examiner_.draw(discovery.number),
                                             discovery.attempt, requirements.timeout, subject);
    const bool repeats = smallest.has_value();
    Attempt attempt = std::move(smallest).value_or(discovery.attempt);
    attempt.test.vector.id = attempt.id;
    Group group = group_of(options_, discovery.number, attempt);
    group.repeats = repeats;
    Result& example = group.example;
    example.listing = listing_excerpt(requirements, attempt.test, attempt.finding);
    if (!options_.save_folder.empty())
      example.saved = save_evidence(options_.save_folder, requirements, attempt.test, example);
    example.finding.output = Bytes();
    const std::lock_guard lock(mutex_);
    ledger_.improve(group);
  }

  /// A subject that refuses everything meets every invalid stream, and a known-failure list may
  /// excuse the rest.
  bool meets_a_control(Task task) const {
    std::size_t misses = 0;
    for (std::uint64_t number = 0; number < control_cases && misses < control_misses; ++number) {
      if (examiner_.task_of(number) != task) continue;
      const Attempt attempt = try_number(number, *first_subject_);
      if (attempt.is_control_case && attempt.meets_plain) return true;
      if (attempt.is_control_case) ++misses;
    }
    return false;
  }

  const FuzzOptions& options_;
  std::unique_ptr<Subject> first_subject_;
  Examiner examiner_;
  Clock::time_point start_ = Clock::now();
  bool has_started_subject_ = false;  ///< Set before a second job starts.

  std::mutex mutex_;  ///< Guards what follows.
  Ledger ledger_;
  std::uint64_t next_case_;
};

}  // namespace

FuzzReport run_session(const FuzzOptions& options,
                       const std::function<void(FuzzReport)>& on_interruption) {
  std::optional<Supervision> supervision;
  if (!options.start) {
    supervision.emplace();
    check_command(options.subject.command);
  }
  Session session(options);
  const OnInterruption interruption([&] {
    FuzzReport so_far = session.report();
    so_far.is_interrupted = true;
    if (on_interruption) on_interruption(std::move(so_far));
  });
  return session.run();
}

}  // namespace lzcheck::fuzz
