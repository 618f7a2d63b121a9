#include "fuzz/session/reduction.hpp"

#include <set>

#include "support/io/digest.hpp"

namespace lzcheck::fuzz {

using namespace conformance;

namespace {

// Work is counted, not timed, so that a seed gives the same finding on any machine. Judging a
// candidate costs 1, and 1 more for each 8 KiB that it reads and writes.
constexpr std::uint64_t work_allowed = 12000;
constexpr std::uint64_t setup_work = 2000;
constexpr std::uint64_t trial_work = 10;
constexpr std::uint64_t timeout_work = 1000;

/// While a hang is shrunk, this is the wait. The result is then tried with the full one.
constexpr Seconds short_wait(1);

class Reduction {
 public:
  Reduction(const Examiner& examiner, Drawn drawn, const Attempt& original,
            std::optional<Seconds> timeout, const Budget& budget, Subject& subject)
      : examiner_(examiner),
        drawn_(std::move(drawn)),
        original_(original),
        budget_(budget),
        subject_(subject),
        best_(drawn_.sample->vector().value()) {
    adopt_setup_of(original);
    if (original.finding.outcome == Outcome::timeout)
      wait_ = std::min(timeout.value_or(short_wait), short_wait);
  }

  std::optional<Attempt> run() {
    const Vector first = best_;
    const std::optional<Setup> first_setup = drawn_.setup;
    Shrinker shrinker([this] { return holds(); }, [this] { return is_spent(); });
    // A round that gains nothing may still clear the way for the next.
    for (int idle_rounds = 0; idle_rounds < 2 && !shrinker.is_spent();) {
      const std::uint64_t before = size_of(best_);
      shrink_the_setup();
      drawn_.sample->shrink(shrinker);
      idle_rounds = size_of(best_) < before ? 0 : idle_rounds + 1;
    }
    // The calls have work of their own, so that long data does not leave them as they were drawn.
    work_ = std::min(work_, work_allowed - setup_work);
    shrink_the_setup();
    for (const auto& [vector, setup] : {std::pair(best_, drawn_.setup), {first, first_setup}}) {
      drawn_.setup = setup;
      Attempt attempt = examiner_.examine(drawn_, vector, subject_, {.keep_output = true});
      if (is_the_same(attempt)) return attempt;
      // A hang has happened twice already, and each further try is a long wait.
      if (wait_) return original_;
    }
    return std::nullopt;
  }

 private:
  bool is_spent() const { return work_ >= work_allowed || !budget_.may_shrink(); }

  std::uint64_t size_of(const Vector& vector) const { return input_size(drawn_.task, vector); }

  const Content& input_of(const Vector& vector) const {
    return drawn_.task == Task::decode ? vector.stream : vector.output;
  }

  bool is_the_same(const Attempt& attempt) const {
    return attempt.status == Status::fail && attempt.id == original_.id &&
           attempt.test.vector.level <= original_.test.vector.level;
  }

  /// The call that showed the miss, without the parts that it does not need.
  void adopt_setup_of(const Attempt& attempt) {
    drawn_.setup = {
        .call = attempt.test.calls.front(),
        .dictionary = drawn_.task == Task::encode ? attempt.test.vector.dictionary : Bytes(),
        .is_followed = family_of(attempt.test.vector.id) == "bytes-consumed"};
  }

  void shrink_the_setup() {
    Setup setup = drawn_.setup.value();
    Shrinker shrinker(
        [&] {
          drawn_.setup = setup;
          work_ += (best_.stream.size() + best_.output.size()) / (8 * kibibyte);
          return is_the_same(examine(best_, false));
        },
        [this] { return is_spent(); });
    shrink_setup(setup, shrinker);
    drawn_.setup = std::move(setup);
  }

  Attempt examine(const Vector& vector, bool every_call) {
    Attempt attempt =
        examiner_.examine(drawn_, vector, subject_,
                          {.every_call = every_call, .retries_timeouts = false, .timeout = wait_});
    work_ += attempt.finding.outcome == Outcome::timeout ? timeout_work : trial_work;
    return attempt;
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
    const bool is_best = vector.dictionary == best_.dictionary &&
                         input_of(vector).bytes() == input_of(best_).bytes();
    if (is_best) return true;
    const std::string digest = sha256(*input_of(vector).open()) + sha256(vector.dictionary);
    if (harmless_.contains(digest)) return false;
    const Attempt attempt = examine(vector, true);
    if (is_the_same(attempt)) {
      adopt_setup_of(attempt);
    } else {
      harmless_.insert(digest);
    }
    return is_the_same(attempt);
  }

  const Examiner& examiner_;
  Drawn drawn_;
  const Attempt& original_;
  const Budget& budget_;
  Subject& subject_;
  Vector best_;
  std::optional<Seconds> wait_;
  std::set<std::string> harmless_;  ///< Digests of inputs that did not show the miss.
  std::uint64_t work_ = 0;
};

}  // namespace

std::uint64_t input_size(Task task, const Vector& vector) {
  return task == Task::decode ? vector.stream.size() + vector.dictionary.size()
                              : vector.output.size();
}

std::optional<Attempt> reduce(const Examiner& examiner, Drawn drawn, const Attempt& original,
                              std::optional<Seconds> timeout, const Budget& budget,
                              Subject& subject) {
  return Reduction(examiner, std::move(drawn), original, timeout, budget, subject).run();
}

}  // namespace lzcheck::fuzz
