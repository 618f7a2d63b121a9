#pragma once

#include <string>

#include "conformance/reports/report.hpp"
#include "conformance/runner/case.hpp"

// What a person needs to look into a miss. The stream is the vector's or, for an encoder, the one
// in the finding.
namespace lzcheck::conformance {

/// The stream in hexadecimal, whole, or nothing if it is too long to show.
std::string short_stream(const Case& test, const Finding& finding);

/// Gives a miss its short stream and, if it is a failure, the listing of that.
void add_short_stream(const Requirements& requirements, const Case& test, Result& result);

/// The stream's listing, shortened to its start, its end and the place of its fault.
std::string listing_excerpt(const Requirements& requirements, const Case& test,
                            const Finding& finding);

/// Writes below `folder`, under the case's id: the stream, its listing, what was expected, what
/// came, the calls and the report. Returns the stream's path.
std::string save_evidence(const std::string& folder, const Requirements& requirements,
                          const Case& test, const Result& result);

}  // namespace lzcheck::conformance
