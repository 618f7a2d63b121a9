#include "fuzz/session/session.hpp"

#include <fmt/core.h>

#include <atomic>
#include <mutex>

#include "conformance/runner/evidence.hpp"
#include "conformance/runner/verdict.hpp"
#include "fuzz/session/ledger.hpp"
#include "fuzz/session/reduction.hpp"
#include "support/process/child_process.hpp"
#include "support/process/supervision.hpp"
#include "support/text/escape.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

/// Where a run has met no valid case, the seed's first cases are searched for one that is.
constexpr std::uint64_t control_cases = 200;
constexpr std::size_t control_misses = 5;

class Session {
 public:
  explicit Session(const FuzzOptions& options)
      : options_(options), budget_(options), ledger_(options), next_case_(options.first_case) {}

  FuzzReport run() {
    if (!options_.start) check_command(options_.subject.command);
    const std::unique_ptr<Subject> first = start_one();
    name_the_subject(first->capabilities().name);
    examiner_ = std::make_unique<Examiner>(options_, referee_, *first);
    budget_.start();
    // The first case runs alone, since it shows whether the subject starts at all.
    while (!has_started_subject_ && run_next_case(*first)) {
    }
    run_on_subjects(
        std::min<std::uint64_t>(options_.jobs, options_.cases.value_or(SIZE_MAX)), *first,
        [this] { return start_one(); },
        [this](Subject& subject) { return run_next_case(subject); });
    FuzzReport result = report();
    if (result.total() == 0) result.run.problems.emplace_back("no case was tried to its end");
    for (const Task task : examiner_->tasks()) {
      if (!result.passed() || ledger_.has_met(task) || meets_a_control(task, *first)) continue;
      result.run.problems.push_back(fmt::format("the subject {} no valid case right",
                                                task == Task::decode ? "decodes" : "encodes"));
    }
    return result;
  }

  /// For the thread that takes an interruption. Findings that are not shrunk yet stay as they are.
  FuzzReport interrupted() {
    std::unique_lock lock(mutex_);
    is_interrupted_ = true;
    for (Ledger::Discovery& discovery : ledger_.count_waiting())
      unshrunk_.emplace(discovery.number, std::move(discovery.attempt));
    const std::map<std::uint64_t, Attempt> unshrunk = unshrunk_;
    lock.unlock();
    for (const auto& [number, attempt] : unshrunk) keep(number, attempt, true);
    FuzzReport result = report();
    result.run.is_interrupted = true;
    return result;
  }

 private:
  std::unique_ptr<Subject> start_one() const {
    return budget_.limiting(
        options_.start ? options_.start() : start_subject(options_.subject, options_.requirements));
  }

  void name_the_subject(const std::string& name) {
    const std::lock_guard lock(mutex_);
    if (!name.empty()) name_ = name;
  }

  FuzzReport report() {
    const std::lock_guard lock(mutex_);
    FuzzReport result = ledger_.report();
    result.seed = options_.seed;
    result.run = {.codec = options_.requirements.codec->name,
                  .kind = std::string(name_of(options_.subject.kind)),
                  .command = options_.subject.command,
                  .name = name_,
                  .strictness = options_.strictness,
                  .hints = std::move(result.run.hints),
                  .seconds = Seconds(Clock::now() - start_).count()};
    const bool may_stop_on_purpose = std::ranges::any_of(result.groups, [](const Group& group) {
      const Result& example = group.example;
      return example.status == Status::fail && example.finding.outcome == Outcome::wrong_output &&
             std::ranges::count(example.flags, name_of(Flag::multi_member)) > 0;
    });
    if (may_stop_on_purpose) result.run.hints.emplace_back(single_member_hint);
    referee_.add_hint(result.run.hints);
    if (cut_off_ > 0) {
      result.run.hints.push_back(fmt::format(
          "The run's grace ended in the middle of {}, which got no verdict. More --seconds would "
          "give one.",
          counted(cut_off_, "case")));
    }
    return result;
  }

  std::optional<std::uint64_t> take_number() {
    const std::lock_guard lock(mutex_);
    const std::uint64_t taken = next_case_ - options_.first_case;
    const bool is_late = taken > 0 && !budget_.may_draw();
    if (ledger_.is_closed() || taken == options_.cases || is_late) return std::nullopt;
    return next_case_++;
  }

  Attempt try_number(std::uint64_t number, Subject& subject) {
    const Drawn drawn = examiner_->draw(number);
    const std::optional<Vector> vector = drawn.sample->vector();
    try {
      return vector ? examiner_->examine(drawn, *vector, subject, {}) : Attempt();
    } catch (const OutOfTime&) {
      ++cut_off_;
      return {};
    }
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
    if (is_interrupted_) return {};
    std::vector<Ledger::Discovery> discoveries = ledger_.add(number, std::move(attempt));
    for (const Ledger::Discovery& discovery : discoveries)
      unshrunk_.emplace(discovery.number, discovery.attempt);
    if (options_.progress)
      options_.progress(ledger_.next() - options_.first_case, ledger_.failing_causes());
    return discoveries;
  }

  void look_into(const Ledger::Discovery& discovery, Subject& subject) {
    std::optional<Attempt> smallest = discovery.attempt;
    try {
      if (budget_.may_shrink()) {
        smallest = reduce(*examiner_, examiner_->draw(discovery.number), discovery.attempt,
                          options_.requirements.timeout, budget_, subject);
      }
    } catch (const OutOfTime&) {
      // The finding stays as it was drawn.
    }
    keep(discovery.number, smallest.value_or(discovery.attempt), smallest.has_value());
  }

  /// Makes the attempt the example of its cause, with a listing, and saves it.
  void keep(std::uint64_t number, Attempt attempt, bool repeats) {
    const Requirements& requirements = options_.requirements;
    attempt.test.vector.id = attempt.id;
    Group group = group_of(options_, number, attempt);
    group.repeats = repeats;
    Result& example = group.example;
    example.listing = listing_excerpt(requirements, attempt.test, attempt.finding);
    if (!options_.save_folder.empty())
      example.saved = save_evidence(options_.save_folder, requirements, attempt.test, example);
    example.finding.output = Bytes();
    const std::lock_guard lock(mutex_);
    ledger_.improve(group);
    unshrunk_.erase(number);
  }

  /// A subject that refuses everything meets every invalid stream, and a known-failure list may
  /// excuse the rest.
  bool meets_a_control(Task task, Subject& subject) {
    std::size_t misses = 0;
    for (std::uint64_t number = 0; number < control_cases && misses < control_misses; ++number) {
      if (examiner_->task_of(number) != task) continue;
      const Attempt attempt = try_number(number, subject);
      if (attempt.is_control_case && attempt.meets_plain) return true;
      if (attempt.is_control_case) ++misses;
    }
    return false;
  }

  const FuzzOptions& options_;
  Clock::time_point start_ = Clock::now();
  Budget budget_;
  Referee referee_;
  std::unique_ptr<Examiner> examiner_;
  bool has_started_subject_ = false;  ///< Set before a second job starts.
  std::atomic<std::uint64_t> cut_off_ = 0;

  std::mutex mutex_;  ///< Guards what follows.
  std::string name_ = options_.subject.command;
  Ledger ledger_;
  std::uint64_t next_case_;
  std::map<std::uint64_t, Attempt> unshrunk_;  ///< Discoveries, by the number of their case.
  bool is_interrupted_ = false;
};

}  // namespace

void run_session(const FuzzOptions& options, const std::function<void(FuzzReport)>& deliver) {
  std::optional<Supervision> supervision;
  if (!options.start) supervision.emplace();
  Session session(options);
  deliver_even_if_interrupted([&] { return session.run(); }, [&] { return session.interrupted(); },
                              deliver);
}

FuzzReport run_session(const FuzzOptions& options) {
  FuzzReport result;
  run_session(options, [&result](FuzzReport report) { result = std::move(report); });
  return result;
}

}  // namespace lzcheck::fuzz
