#include "conformance/runner/verify.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/runner/case_runner.hpp"
#include "conformance/runner/evidence.hpp"
#include "conformance/runner/hints.hpp"
#include "conformance/runner/verdict.hpp"
#include "support/process/child_process.hpp"
#include "support/process/supervision.hpp"

namespace lzcheck::conformance {
namespace {

/// A subject that refuses everything meets every invalid vector. So a run in which no valid case
/// passed, be it for a filter or a known-failure list, passes only if a control does.
void check_that_it_speaks_the_codec(const Requirements& requirements,
                                    const Capabilities& capabilities, const Cases& cases,
                                    Referee& referee, Subject& subject, Report& report) {
  // That an adapter encodes says nothing of its decoder.
  const bool decodes = std::ranges::count(cases, Task::decode, &Case::task) > 0;
  std::size_t missed = 0;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const Result& result = report.results[i];
    if (!is_control_case(*cases[i]) || result.status == Status::skipped) continue;
    if (decodes && cases[i]->task == Task::encode) continue;
    if (is_met(result.finding)) return;
    if (!is_breakdown(result.finding.outcome)) ++missed;
  }
  if (report.passed()) {
    const std::vector<Case> controls =
        control_cases(requirements, capabilities, decodes ? Task::decode : Task::encode);
    const auto passes = [&](const Case& test) {
      return is_met(referee.try_fairly(requirements, test, subject, false));
    };
    if (std::ranges::any_of(controls, passes)) return;
    if (controls.empty()) {
      throw UsageError("no valid vector has these parameters, so a pass would mean nothing");
    }
    report.problems.push_back(
        fmt::format("the subject gets no valid case right, not even {}", controls.at(0).vector.id));
  } else if (missed < 3) {
    return;
  }
  report.hints.push_back(wrong_codec_hint(*requirements.codec));
}

/// A listing costs a decoding by the reference, so of the long streams only the first few of each
/// cause in each family get one.
void add_listings(const Requirements& requirements, const Cases& cases, Report& report) {
  for (const auto& [family, results] : group_by_family(report)) {
    for (const Cause& cause : group_by_cause(results)) {
      for (std::size_t rank = 0; rank < cause.results.size(); ++rank) {
        const auto index = static_cast<std::size_t>(cause.results[rank] - report.results.data());
        Result& result = report.results[index];
        if (rank < 2 || result.size <= 4 * kibibyte)
          result.listing = listing_excerpt(requirements, *cases[index], result.finding);
      }
    }
  }
}

/// One run, whose results can be collected at any time, from the thread that takes an interruption.
class Run {
 public:
  explicit Run(const VerifyOptions& options) : options_(options) {}

  Verification to_the_end() {
    check_command(options_.subject.command);
    const std::unique_ptr<Subject> subject = start_subject(options_.subject, options_.requirements);
    prepare(subject->capabilities());
    runner_->run(*subject);

    Cases cases;
    Verification verification = so_far(cases);
    Report& report = verification.report;
    if (report.count(Status::skipped) == report.results.size()) {
      throw UsageError("every selected case is skipped: " +
                       report.results.front().finding.happened);
    }
    check_that_it_speaks_the_codec(options_.requirements, capabilities_, cases, referee_, *subject,
                                   report);
    add_hints(options_.subject, cases, report);
    referee_.add_hint(report.hints);
    if (runner_->hit_timeout_limit() && report.not_run > 0) {
      report.hints.push_back(timeout_limit_hint(options_.max_timeouts));
    }
    if (options_.with_listings) add_listings(options_.requirements, cases, report);
    report.seconds = Seconds(Clock::now() - start_).count();
    return verification;
  }

  /// Without listings and hints, since whoever interrupts a program does not wait long.
  Verification interrupted() const {
    Cases cases;
    Verification verification = so_far(cases);
    verification.report.is_interrupted = true;
    return verification;
  }

 private:
  void prepare(Capabilities capabilities) {
    capabilities.single_member = capabilities.single_member || options_.subject.single_member;
    Plan plan = make_plan(options_.requirements, capabilities, options_.selection, options_.only);
    const Uninterrupted uninterrupted;
    capabilities_ = std::move(capabilities);
    plan_ = std::move(plan);
    runner_ = std::make_unique<CaseRunner>(options_, plan_, capabilities_, referee_);
  }

  /// Adds the case of each result to `cases`.
  Verification so_far(Cases& cases) const {
    Verification verification = {
        {.codec = options_.requirements.codec->name,
         .kind = std::string(name_of(options_.subject.kind)),
         .command = options_.subject.command,
         .name = capabilities_.name.empty() ? options_.subject.command : capabilities_.name,
         .strictness = options_.strictness,
         .shard = options_.selection.shard,
         .shards = options_.selection.shards,
         .seconds = Seconds(Clock::now() - start_).count(),
         .is_quick = options_.selection.quick},
        plan_.left_out};
    if (!runner_) return verification;
    Report& report = verification.report;
    std::vector<std::vector<Result>> results = runner_->results();
    for (std::size_t group = 0; group < results.size(); ++group) {
      for (std::size_t i = 0; i < plan_.groups[group].size(); ++i) {
        if (i < results[group].size()) {
          report.results.push_back(std::move(results[group][i]));
          cases.push_back(&plan_.groups[group][i]);
        } else {
          verification.unrun.push_back(plan_.groups[group][i].vector.id);
          ++report.not_run;
        }
      }
    }
    return verification;
  }

  const VerifyOptions& options_;
  Clock::time_point start_ = Clock::now();
  Capabilities capabilities_;
  Plan plan_;
  Referee referee_;
  std::unique_ptr<CaseRunner> runner_;
};

}  // namespace

void verify(const VerifyOptions& options, const std::function<void(Verification)>& deliver) {
  const Supervision supervision;
  Run run(options);
  deliver_even_if_interrupted([&] { return run.to_the_end(); }, [&] { return run.interrupted(); },
                              deliver);
}

std::vector<KnownList::Obsolete> obsolete_entries(const KnownList& known,
                                                  const Verification& verification) {
  if (verification.report.is_interrupted) return {};
  return known.obsolete(verification.report, verification.unrun, [](const std::string& name) {
    const auto codec = std::ranges::find(all_codecs(), name, &Codec::name);
    return codec == all_codecs().end() ? std::vector<std::string>() : all_case_ids(*codec);
  });
}

}  // namespace lzcheck::conformance
