#include "fuzz/session/reduction.hpp"

#include <map>

#include "support/io/digest.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

// Work is counted, not timed, so that a seed gives the same finding on any machine. Judging a
// candidate costs 1, and 1 more for each 8 KiB that it reads and writes.
constexpr std::uint64_t work_allowed = 12000;
constexpr std::uint64_t trial_work = 10;
constexpr std::uint64_t timeout_work = 1000;

/// While a hang is shrunk, this is the wait. The result is then tried with the full one.
constexpr Seconds short_wait(1);

class Reduction {
 public:
  Reduction(const Examiner& examiner, Drawn drawn, const Attempt& original,
            std::optional<Seconds> timeout, Subject& subject)
      : examiner_(examiner),
        drawn_(std::move(drawn)),
        original_(original),
        subject_(subject),
        best_(drawn_.sample->vector().value()) {
    if (original.finding.outcome == Outcome::timeout)
      wait_ = std::min(timeout.value_or(short_wait), short_wait);
  }

  std::optional<Attempt> run() {
    const Vector first = best_;
    Shrinker shrinker([this] { return holds(); }, [this] { return work_ >= work_allowed; });
    // A round that gains nothing may still clear the way for the next.
    for (int idle_rounds = 0; idle_rounds < 2 && !shrinker.is_spent();) {
      const std::uint64_t before = size_of(best_);
      drawn_.sample->shrink(shrinker);
      idle_rounds = size_of(best_) < before ? 0 : idle_rounds + 1;
    }
    for (const Vector& vector : {best_, first}) {
      Attempt attempt = examiner_.examine(drawn_, vector, subject_, {true, true});
      if (is_the_same(attempt)) return attempt;
    }
    return std::nullopt;
  }

 private:
  std::uint64_t size_of(const Vector& vector) const { return input_size(drawn_.task, vector); }

  bool is_the_same(const Attempt& attempt) const {
    return attempt.status == Status::fail && attempt.id == original_.id &&
           attempt.test.vector.level <= original_.test.vector.level;
  }

  bool holds() {
    std::optional<Vector> vector = drawn_.sample->vector();
    work_ +=
        1 + (vector ? vector->stream.size() + vector->output.size() : mebibyte) / (8 * kibibyte);
    if (!vector || size_of(*vector) > size_of(best_) || !fails(*vector)) return false;
    best_ = std::move(*vector);
    return true;
  }

  /// Many edits lead to bytes that were tried before.
  bool fails(const Vector& vector) {
    const Content& input = drawn_.task == Task::decode ? vector.stream : vector.output;
    const auto [answer, is_new] =
        answers_.emplace(sha256(*input.open()) + sha256(vector.dictionary), false);
    if (!is_new) return answer->second;
    const Attempt attempt =
        examiner_.examine(drawn_, vector, subject_, {.every_call = true, .timeout = wait_});
    work_ += attempt.finding.outcome == Outcome::timeout ? timeout_work : trial_work;
    return answer->second = is_the_same(attempt);
  }

  const Examiner& examiner_;
  Drawn drawn_;
  const Attempt& original_;
  Subject& subject_;
  Vector best_;
  std::optional<Seconds> wait_;
  std::map<std::string, bool> answers_;
  std::uint64_t work_ = 0;
};

}  // namespace

std::uint64_t input_size(Task task, const Vector& vector) {
  return task == Task::decode ? vector.stream.size() + vector.dictionary.size()
                              : vector.output.size();
}

std::optional<Attempt> reduce(const Examiner& examiner, Drawn drawn, const Attempt& original,
                              std::optional<Seconds> timeout, Subject& subject) {
  return Reduction(examiner, std::move(drawn), original, timeout, subject).run();
}

}  // namespace lzcheck::fuzz
