#pragma once

#include "conformance/runner/referee.hpp"
#include "fuzz/generator/sample.hpp"
#include "fuzz/session/causes.hpp"
#include "fuzz/session/drawn_calls.hpp"
#include "fuzz/session/options.hpp"

namespace lzcheck::fuzz {

/// A case as it is drawn.
struct Drawn {
  conformance::Task task;
  std::unique_ptr<Sample> sample;
  std::uint64_t call_seed;          ///< Decides the level, the chunks and so on, for an adapter.
  std::optional<Setup> setup = {};  ///< In place of the seed, while a finding is shrunk.
};

/// What came of a case: its first miss, or else its last success.
struct Attempt {
  conformance::Case test = {};
  conformance::Finding finding = {};  ///< Its cause is that of name_the_cause().
  conformance::Status status = conformance::Status::skipped;
  std::string id = {};           ///< Of a miss: the same for all that have its cause.
  bool is_control_case = false;  ///< The plain case shows whether the subject speaks the codec,
  bool meets_plain = false;      ///< and the subject got that one right.
};

/// Draws the cases of a run, and puts them to a subject. Any number of threads can share one.
class Examiner {
 public:
  /// Tries the vectors of the known-failure list on `subject`. Throws UsageError.
  Examiner(const FuzzOptions& options, conformance::Referee& referee,
           conformance::Subject& subject);

  const conformance::Capabilities& capabilities() const { return scope_.capabilities; }
  const std::vector<conformance::Task>& tasks() const { return tasks_; }

  conformance::Task task_of(std::uint64_t number) const;
  Drawn draw(std::uint64_t number) const;

  /// How hard to look, and for how long.
  struct Effort {
    bool every_call = false;  ///< Other places for the same cuts too, after those that are drawn.
    bool keep_output = false;
    bool retries_timeouts = true;
    std::optional<conformance::Seconds> timeout = {};
  };

  /// Tries the vector as it is and, if that is met, with a call that is drawn for it.
  Attempt examine(const Drawn& drawn, const conformance::Vector& vector,
                  conformance::Subject& subject, const Effort& effort) const;

 private:
  conformance::CaseGroup cases_for(const Drawn& drawn, conformance::Vector vector,
                                   bool every_call) const;

  const FuzzOptions& options_;
  conformance::Referee& referee_;
  conformance::CaseScope scope_;
  std::vector<conformance::Task> tasks_;
  KnownCauses known_;
};

}  // namespace lzcheck::fuzz
