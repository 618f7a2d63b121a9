#pragma once

#include "conformance/grading/finding.hpp"
#include "conformance/runner/case.hpp"

namespace lzcheck::conformance {

/// For a call with up to 4 MiB, unless the user sets another.
inline constexpr Seconds default_timeout(10);

/// The most output that a finding keeps.
inline constexpr std::size_t max_kept_output = 64 * mebibyte;

/// Tries a case with each of its calls. Returns the first of the heaviest misses, else the
/// last success. An encoder's output is always kept, and a decoder's if `keep_output`.
Finding try_case(const Requirements& requirements, const Case& test, Subject& subject,
                 bool keep_output, double time_factor = 1);

/// What the subject has to do, as a phrase.
std::string expectation_of(const Case& test);

}  // namespace lzcheck::conformance
