#pragma once

#include "conformance/reports/report.hpp"
#include "conformance/subjects/subject_spec.hpp"

// From a case and its finding to a line of a report, alike for vectors and for generated cases.
namespace lzcheck::conformance {

/// What a report says of a case before it is tried.
Result unjudged_result(const Codec& codec, const Case& test);

/// The case's level, or that of a lighter miss.
Level level_of(const Case& test, const Finding& finding);

/// Pass, fail or noted. `strictness` is the lightest level whose misses fail.
Status weigh(const Case& test, const Finding& finding, Level strictness);

/// Whether the subject got the case right, if only in an unportable way.
bool is_met(const Finding& finding);

/// For the first finding of a run. Throws UsageError if the shell could not start the command.
void check_that_it_started(const SubjectSpec& spec, const Finding& finding);

/// For a run in which no valid case passed.
std::string wrong_codec_hint(const Codec& codec);

inline constexpr std::string_view single_member_hint =
    "If the subject is meant to stop after one member or frame, say so with --single-member.";

/// For a run that stopped after so many timeouts.
std::string timeout_limit_hint(std::size_t timeouts);

}  // namespace lzcheck::conformance
