#pragma once

#include "conformance/grading/finding.hpp"
#include "conformance/runner/case.hpp"

namespace lzcheck::conformance {

/// The most output that a finding keeps.
inline constexpr std::size_t max_kept_output = 64 * mebibyte;

/// Tries a case with each of its calls. Returns the first of the heaviest misses, else the
/// last success. An encoder's output is always kept, and a decoder's if `keep_output`.
Finding try_case(const Requirements& requirements, const Case& test, Subject& subject,
                 bool keep_output);

/// What the subject has to do, as a phrase.
std::string expectation_of(const Case& test);

}  // namespace lzcheck::conformance
