#include "conformance/runner/verify.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/runner/case_runner.hpp"
#include "conformance/runner/evidence.hpp"
#include "conformance/runner/hints.hpp"
#include "conformance/runner/trial.hpp"
#include "conformance/runner/verdict.hpp"
#include "support/process/child_process.hpp"
#include "support/process/supervision.hpp"

namespace lzcheck::conformance {
namespace {

/// A subject that refuses everything meets every invalid vector. So a run in which no valid case
/// passed, be it for a filter or a known-failure list, passes only if a control does.
void check_that_it_speaks_the_codec(const Requirements& requirements, const Plan& plan,
                                    const Cases& cases, Subject& subject, Report& report) {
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
    const auto passes = [&](const Case& test) {
      return is_met(try_case(requirements, test, subject, false));
    };
    if (std::ranges::any_of(plan.controls, passes)) return;
    if (plan.controls.empty()) {
      throw UsageError("no valid vector has these parameters, so a pass would mean nothing");
    }
    report.problems.push_back(fmt::format("the subject gets no valid case right, not even {}",
                                          plan.controls.at(0).vector.id));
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

}  // namespace

Verification verify(const VerifyOptions& options) {
  const auto start = Clock::now();
  const Supervision supervision;
  check_command(options.subject.command);
  const std::unique_ptr<Subject> subject = start_subject(options.subject, options.requirements);
  Capabilities capabilities = subject->capabilities();
  capabilities.single_member = capabilities.single_member || options.subject.single_member;
  const Plan plan = make_plan(options.requirements, capabilities, options.selection, options.only);
  CaseRunner runner(options, plan, capabilities);
  std::vector<std::vector<Result>> results = runner.run(*subject);

  Verification verification = {
      {.codec = options.requirements.codec->name,
       .kind = std::string(name_of(options.subject.kind)),
       .command = options.subject.command,
       .name = capabilities.name.empty() ? options.subject.command : capabilities.name,
       .strictness = options.strictness,
       .shard = options.selection.shard,
       .shards = options.selection.shards},
      plan.left_out};
  Report& report = verification.report;
  Cases cases;
  for (std::size_t group = 0; group < results.size(); ++group) {
    for (std::size_t i = 0; i < plan.groups[group].size(); ++i) {
      if (i < results[group].size()) {
        report.results.push_back(std::move(results[group][i]));
        cases.push_back(&plan.groups[group][i]);
      } else {
        verification.unrun.push_back(plan.groups[group][i].vector.id);
        ++report.not_run;
      }
    }
  }
  if (report.count(Status::skipped) == report.results.size()) {
    throw UsageError("every selected case is skipped: " + report.results.front().finding.happened);
  }

  check_that_it_speaks_the_codec(options.requirements, plan, cases, *subject, report);
  add_hints(options.subject, cases, report);
  if (runner.hit_timeout_limit() && report.not_run > 0) {
    report.hints.push_back(timeout_limit_hint(options.max_timeouts));
  }
  if (options.with_listings) add_listings(options.requirements, cases, report);
  report.seconds = Seconds(Clock::now() - start).count();
  return verification;
}

std::vector<KnownList::Obsolete> obsolete_entries(const KnownList& known,
                                                  const Verification& verification) {
  return known.obsolete(verification.report, verification.unrun, [](const std::string& name) {
    const auto codec = std::ranges::find(all_codecs(), name, &Codec::name);
    return codec == all_codecs().end() ? std::vector<std::string>() : all_case_ids(*codec);
  });
}

}  // namespace lzcheck::conformance
